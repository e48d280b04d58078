package check

func listPredicates() map[string]Predicate {
	return map[string]Predicate{}
}
