package check

func billingPredicates() map[string]Predicate {
	return map[string]Predicate{}
}
