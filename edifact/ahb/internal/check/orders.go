package check

func orderPredicates() map[string]Predicate {
	return map[string]Predicate{}
}
