package openapi

import (
	_ "embed"
	"slices"
	"strings"
)

//go:embed required.txt
var requiredText string

// Demands is what a short request must have, each as a path in its body such as data.kunde.name1. A table cannot
// tell that, since a family fills in some of its fields and asks for others.
type Demands struct {
	// Always lists what nothing can stand in for.
	Always []string
	// Usually lists what the example cannot do without, though other fields or the register can.
	Usually []string
}

// DemandsOf is those of a process.
func DemandsOf(process string) (d Demands) {
	for line := range strings.Lines(requiredText) {
		if rest, found := strings.CutPrefix(line, process+":"); found {
			always, usually, _ := strings.Cut(rest, "|")
			return Demands{Always: paths(always), Usually: paths(usually)}
		}
	}
	return d
}

func paths(names string) []string {
	all := strings.Fields(names)
	for i, name := range all {
		if name != "receiver" {
			all[i] = "data." + name
		}
	}
	return all
}

// Mark enters the demands into the schema of a request's body. defaulted says whether a field of the data has
// another name, or a sender's defaults have it.
func (d Demands) Mark(body *Schema, defaulted func(field string) bool) {
	for _, path := range slices.Concat(d.Always, d.Usually) {
		names := strings.Split(path, ".")
		name, owner := names[len(names)-1], body
		for _, outer := range names[:len(names)-1] {
			owner = owner.Properties[outer]
		}
		if owner.Properties[name] == nil {
			owner.Properties[name] = &Schema{}
		}
		if slices.Contains(d.Always, path) && (len(names) != 2 || !defaulted(name)) {
			owner.Required = append(owner.Required, name)
		} else {
			field := owner.Properties[name]
			field.Description = strings.TrimSpace("Needed, unless other fields, the party's defaults or the register stand in for it.\n\n" +
				field.Description)
		}
	}
	if len(body.Properties["data"].Required) > 0 {
		body.Required = append(body.Required, "data")
	}
}
