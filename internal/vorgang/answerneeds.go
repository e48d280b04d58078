package vorgang

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Needs says what an answer asks of a person, by the names of its fields. The rule book is asked, by building each answer.
type Needs struct {
	// Missing should be given, since neither the request nor the register has what the answer is to say there.
	Missing []string
	// Open may be given, and not with every code.
	Open []string
}

// DecisionNeeds has those that hold whatever the code, and those that each code adds.
type DecisionNeeds struct {
	Needs
	ByCode map[string]Needs
	// Anyway names the fields that its tables have, and none of these asks for.
	Anyway []string
}

// AnswerNeeds finds them for one decision on a received request.
func (s *Service) AnswerNeeds(ctx context.Context, actor Actor, v *store.Vorgang, d process.Decision) (all DecisionNeeds, err error) {
	p := s.ProcessOf(v)
	if all.ByCode = map[string]Needs{}; p.Advised {
		return all, nil // an entry in an advice takes codes and a remark, and no data
	}
	err = s.dryRun(ctx, actor, "find what an answer needs", func(w *Work) error {
		for _, table := range w.answerTables(p, v, p.Answers(v.PID, d)) {
			for _, f := range table.Fields() {
				all.Anyway = append(all.Anyway, f.Name)
			}
			if d == process.Confirm && w.rowOf(v).Decide != nil {
				continue // what it sends is not built from the reply
			}
			replies := []Reply{{Decision: d}}
			for i, code := range s.codesFor(v, table, d) {
				replies = append(replies[:i], Reply{Decision: d, Codes: []string{code.Code}})
			}
			for _, r := range replies {
				code := strings.Join(r.Codes, "")
				if _, known := all.ByCode[code]; known {
					continue
				}
				if all.ByCode[code], err = w.needsOf(*v, table, r); err != nil {
					return err
				}
			}
		}
		return nil
	})
	all.Missing = takeShared(all.ByCode, func(n *Needs) *[]string { return &n.Missing })
	takeShared(all.ByCode, func(n *Needs) *[]string { return &n.Open })
	if other, offered := all.ByCode[process.OtherDate]; offered && d == process.Confirm {
		if dates := s.movableDates(v, other); len(dates) == 1 && len(other.Missing) == 0 {
			other.Missing = dates
		} else {
			other.Open = append(other.Open, dates...)
		}
		all.ByCode[process.OtherDate] = other
	}
	for _, needs := range all.ByCode {
		asked := slices.Concat(all.Missing, needs.Missing, needs.Open)
		all.Anyway = slices.DeleteFunc(all.Anyway, func(name string) bool { return slices.Contains(asked, name) })
	}
	return all, err
}

// needsOf builds an answer with nothing given. Its Open has all that the table leaves room for beyond the request.
func (w *Work) needsOf(v store.Vorgang, table *ahb.Table, r Reply) (needs Needs, err error) {
	v.Warnings = nil
	data, err := w.answerData(&v, table, r)
	if err == nil {
		needs.Open = roomIn(table, data, v.Data)
		err = w.checkOwn(w.NewMessage(&v, keyAnswer, process.KindAnswer, table, data))
	}
	if _, refused := errors.AsType[ConflictError](err); refused {
		return needs, nil // whoever chooses this code is told why
	}
	problems, faulty := AsInvalid(err)
	if !faulty {
		return needs, err
	}
	for _, e := range problems.Errors {
		if path, ok := strings.CutPrefix(e.Field, "data."); ok {
			name := path[:strings.IndexAny(path+".", ".[")]
			needs.Missing = append(slices.DeleteFunc(needs.Missing, func(n string) bool { return n == name }), name)
		}
	}
	return needs, nil
}

// roomIn fills each empty field of an answer, and lists those that the table keeps and the request does not have.
func roomIn(table *ahb.Table, answer, request ahb.Data) (names []string) {
	full, described := fields.Clone(answer), table.Fields()
	for _, f := range described {
		if !f.Head {
			fields.Default(full, ahb.Data{f.Name: fields.Specimen(f)})
		}
	}
	kept, _ := table.Project(full)
	for _, f := range described {
		if !f.Head && kept[f.Name] != nil && request[f.Name] == nil {
			names = append(names, f.Name)
		}
	}
	return names
}

// takeShared removes the names that every code has in one of its lists, and returns them.
func takeShared(byCode map[string]Needs, list func(*Needs) *[]string) (shared []string) {
	counts := map[string]int{}
	for _, needs := range byCode {
		for _, name := range *list(&needs) {
			if counts[name]++; counts[name] == len(byCode) {
				shared = append(shared, name)
			}
		}
	}
	for code, needs := range byCode {
		*list(&needs) = slices.DeleteFunc(*list(&needs), func(name string) bool { return slices.Contains(shared, name) })
		byCode[code] = needs
	}
	return shared
}

// movableDates lists the request's dates that a confirmation repeats, and so may change. An end has one field only.
func (s *Service) movableDates(v *store.Vorgang, other Needs) (names []string) {
	endMoves := slices.ContainsFunc(slices.Concat(other.Missing, other.Open), process.IsEndDate)
	p := s.ProcessOf(v)
	for _, table := range s.Moment().answerTables(p, v, p.Answers(v.PID, process.Confirm)) {
		for _, f := range table.Fields() {
			if fields.IsDate(f) && v.Data[f.Name] != nil && !(endMoves && process.IsEndDate(f.Name)) {
				names = append(names, f.Name)
			}
		}
	}
	return names
}
