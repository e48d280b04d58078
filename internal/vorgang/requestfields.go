package vorgang

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
)

// RequestFields lists what the data of a process's request may hold, in any edition. A field that is
// no part of the message has no Kind.
func (s *Service) RequestFields(p *process.Process) (all []ahb.Field) {
	for _, name := range s.row(p.Name).Extra {
		all = append(all, ahb.Field{Name: name})
	}
	for _, pid := range p.Request {
		if newest, ok := ahb.Lookup("", pid); ok {
			all = mergeFields(all, newest.Fields())
		}
	}
	for _, table := range ahb.Tables() {
		if slices.Contains(p.Request, table.PID) {
			all = mergeFields(all, table.Fields())
		}
	}
	return all
}

// mergeFields adds the fields and codes that only more has. It changes neither list.
func mergeFields(known, more []ahb.Field) []ahb.Field {
	known = slices.Clone(known)
	for _, f := range more {
		i := slices.IndexFunc(known, func(k ahb.Field) bool { return k.Name == f.Name })
		if i < 0 {
			known = append(known, f)
			continue
		}
		k := &known[i]
		k.Fields = mergeFields(k.Fields, f.Fields)
		for _, code := range f.Codes {
			if len(k.Codes) > 0 && !slices.ContainsFunc(k.Codes, func(c ahb.Code) bool { return c.Code == code.Code }) {
				k.Codes = append(slices.Clip(k.Codes), code)
			}
		}
	}
	return known
}
