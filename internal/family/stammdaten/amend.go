package stammdaten

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// A message replaces each object whole. So what a user's change leaves out of one is taken from the register.

// entryKeys are the fields that tell an entry of a list from its neighbours.
var entryKeys = []string{fields.Geraetenummer, fields.ObisKennzahl, fields.MesslokationsID, fields.ID}

// amended lays each object of a change over the one that is held. A nil in the change removes that field.
func amended(change, held ahb.Data) ahb.Data {
	result := fields.Clone(change)
	for name := range change {
		given, old := fields.Objects(change, name), fields.Objects(held, name)
		if len(given) == 0 {
			continue
		}
		whole := make([]ahb.Data, len(given))
		for i, object := range given {
			whole[i] = fields.Amend(counterpart(object, len(given), old), object)
		}
		_, isList := change[name].([]any)
		if _, heldAsList := held[name].([]any); isList || heldAsList {
			result[name] = fields.List(whole...)
		} else {
			result[name] = whole[0]
		}
	}
	return result
}

// counterpart is the held object that a given one changes, or nil if it is new or that is in doubt: the only one with its keys.
// Without keys, each side must have just one.
func counterpart(object ahb.Data, given int, held []ahb.Data) ahb.Data {
	keys := slices.DeleteFunc(slices.Clone(entryKeys), func(key string) bool { return fields.Text(object, key) == "" })
	fitting := slices.DeleteFunc(slices.Clone(held), func(old ahb.Data) bool {
		return slices.ContainsFunc(keys, func(key string) bool {
			return old[key] != nil && fields.Text(old, key) != fields.Text(object, key)
		})
	})
	if len(fitting) != 1 || (given > 1 && len(keys) == 0) {
		return nil
	}
	return fitting[0]
}

// amendedFor is amended for a message. Of what is held, it takes only what the table permits beside the change.
func amendedFor(table *ahb.Table, change, held ahb.Data) ahb.Data {
	permitted, _ := table.Project(amended(change, held))
	return amended(change, permitted)
}

// withUnsent gives the objects of a change what is held in those fields for which its message had no place.
func withUnsent(table *ahb.Table, change, held ahb.Data) ahb.Data {
	change = fields.Clone(change)
	for _, f := range table.Fields() {
		var sent []string
		for _, inner := range f.Fields {
			sent = append(sent, inner.Name)
		}
		objects := fields.Objects(change, f.Name)
		for _, object := range objects {
			fields.Default(object, fields.Omit(counterpart(object, len(objects), fields.Objects(held, f.Name)), sent...))
		}
	}
	return change
}
