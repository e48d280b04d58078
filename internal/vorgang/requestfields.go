package vorgang

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// ASAP stands for the earliest date that is possible.
const ASAP = "asap"

// IsASAP reports whether a field of a request holds that word.
func IsASAP(given ahb.Data, field string) bool {
	text, _ := given[field].(string)
	return field != "" && strings.EqualFold(strings.TrimSpace(text), ASAP)
}

// ASAPField names the date of a process's request that takes that word, or is empty.
func (s *Service) ASAPField(p *process.Process) string {
	row := s.row(p.Name)
	if row.DataOf != nil {
		return s.ASAPField(row.DataOf)
	}
	return row.ASAP
}

// OwnFields lists those of a request that its process describes itself, since no table has them.
func (s *Service) OwnFields(p *process.Process) []ahb.Field {
	return slices.Clone(s.row(p.Name).Described)
}

// RequestFields lists what the data of a process's request may hold, in any edition. A field that neither
// a table nor its row describes has no Kind.
func (s *Service) RequestFields(p *process.Process) []ahb.Field {
	row := s.row(p.Name)
	all := s.OwnFields(p)
	for _, name := range row.Extra {
		all = mergeFields(all, []ahb.Field{{Name: name}})
	}
	if row.DataOf != nil {
		return mergeFields(all, s.RequestFields(row.DataOf))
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
	if i := slices.IndexFunc(all, func(f ahb.Field) bool { return f.Name == row.ASAP }); i >= 0 {
		all[i] = all[i].Saying(say.Joined(all[i].Said(), texts.T("field.takes_asap")))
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
