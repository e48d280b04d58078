package check

func stromPredicates() map[string]Predicate {
	return map[string]Predicate{}
}
