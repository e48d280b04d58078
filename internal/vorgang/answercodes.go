package vorgang

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func findCode(codes []ahb.AnswerCode, code string) int {
	return slices.IndexFunc(codes, func(c ahb.AnswerCode) bool { return strings.EqualFold(c.Code, strings.TrimSpace(code)) })
}

// PermittedCodes lists the codes that fit a decision in an answer's table.
func PermittedCodes(p *process.Process, table *ahb.Table, decision process.Decision) []ahb.AnswerCode {
	opposite := process.Rejects
	if decision == process.Reject {
		opposite = process.Consents
	}
	codes := slices.DeleteFunc(slices.Clone(table.AnswerCodes()), opposite)
	foreign := func(c ahb.AnswerCode) bool { return !slices.Contains(p.CodeLists, c.List) }
	if own := slices.DeleteFunc(slices.Clone(codes), foreign); len(own) > 0 {
		return own
	}
	return codes
}

// codesFor is PermittedCodes for one request. A code means something else in each decision tree, so
// only those of the tree that the request went through count.
func (s *Service) codesFor(v *store.Vorgang, table *ahb.Table, decision process.Decision) []ahb.AnswerCode {
	p := *s.ProcessOf(v)
	if list := s.row(p.Name).CodeList; list != nil {
		p.CodeLists = []string{list(s.Config, v)}
	} else if len(v.Checks) > 0 && v.Checks[0].Tree != "" {
		p.CodeLists = []string{v.Checks[0].Tree}
	}
	return PermittedCodes(&p, table, decision)
}

func answerStatus(table *ahb.Table, permitted []ahb.AnswerCode, consent string, r Reply, problems *InvalidError) []any {
	var chosen []int
	for _, code := range r.Codes {
		chosen = append(chosen, findCode(permitted, code))
	}
	switch {
	case len(chosen) == 0 && (len(permitted) == 0 || r.Data[fields.Antwortstatus] != nil):
		return nil
	case len(chosen) == 0 && (r.Decision == process.Confirm || len(permitted) == 1):
		chosen = []int{max(findCode(permitted, consent), 0)}
	case len(chosen) == 0 || slices.Contains(chosen, -1):
		problems.Add("codes", texts.T("answer_code.not_permitted").
			With("pid", table.PID).WithTexts("codes", withMeanings(BusinessAnswer("", permitted, nil).Codes)))
		return nil
	}
	var status []any
	for _, i := range chosen {
		status = append(status, ahb.Data{fields.Code: permitted[i].Code, fields.Codeliste: permitted[i].List})
	}
	return status
}

// refuseContradiction finds a consent without corrections beside one with corrections, however the codes were given.
func refuseContradiction(problems *InvalidError, r Reply) {
	given := r.Codes
	if len(given) == 0 {
		given = fields.Texts(r.Data, fields.Antwortstatus, fields.Code)
	}
	has := func(code string) bool {
		return slices.ContainsFunc(given, func(g string) bool { return strings.EqualFold(strings.TrimSpace(g), code) })
	}
	corrections := []string{process.OtherDate, process.OtherBalancing, process.OtherData}
	if i := slices.IndexFunc(corrections, has); i >= 0 && has(process.PlainConsent) {
		problems.Add("codes", texts.T("answer_code.contradictory").With("code", corrections[i]))
	}
}

func warnOfUnmet(v *store.Vorgang, codes []ahb.AnswerCode, answer ahb.Data) {
	for _, c := range codes {
		if condition := process.UnmetCondition(c, v.Data, answer); !condition.IsZero() {
			v.Warn("codes", texts.T("answer_code.condition_unmet").
				With("code", c.Code).With("meaning", c.Text).WithText("condition", condition))
		}
	}
}

func warnOfDoubts(v *store.Vorgang, doubts []process.Doubt) {
	for _, d := range doubts {
		if d.Field == "" {
			v.Warn("codes", d.Text)
		} else {
			v.Warn(DataField(d.Field), d.Text)
		}
	}
}

// ChooseCodes gives the entries of antwortstatus for the codes that a person has typed. Any that is not permitted is an *InvalidError.
func ChooseCodes(table *ahb.Table, permitted []ahb.AnswerCode, codes []string) (ahb.Data, error) {
	var problems InvalidError
	status := answerStatus(table, permitted, "", Reply{Decision: process.Reject, Codes: codes}, &problems)
	return ahb.Data{fields.Antwortstatus: status}, problems.OrNil()
}
