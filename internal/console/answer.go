package console

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type answerPage struct {
	vorgang.View
	Due     *store.Deadline
	Facts   []fact
	Choices []*choice
	Form    layout
	Doubts  *answerDoubts
}

// answerDoubts are the warnings that keep an answer from being sent at once.
type answerDoubts struct {
	Warnings []store.Warning
	// Seal stands for the answer with these warnings. The button that sends it nevertheless carries it.
	Seal string
}

// choice is a decision with the codes that it may carry.
type choice struct {
	Decision process.Decision
	*followUp
	Codes []codeChoice
	// Errors are about the choice of codes.
	Errors []say.Text
}

type codeChoice struct {
	explanation
	*followUp
}

// followUp is the part of the form that unfolds under a decision or a code. What it holds is sent only if that is chosen.
type followUp struct {
	Chosen, NeedsRemark bool
	Controls            []*control

	form    *form
	data    ahb.Data
	missing []string
}

// answerForm is the form of an answer: the fields that any answer may have, and those that follow a choice.
type answerForm struct {
	*form
	choices []*choice
	parts   []*followUp
	// plain names the fields that some decision takes whatever its code.
	plain map[string]bool
}

func (c *visit) answer() error {
	v, view, err := c.vorgangWithView()
	if err != nil {
		return err
	}
	if isInvoice(v.Process) {
		return c.answerInvoice(v, view)
	}
	decision := c.value("decision")
	reply := vorgang.Reply{Decision: process.Decision(decision), Codes: c.r.Form["codes."+decision], Remark: c.value("remark")}
	f, err := c.answerForm(v, view.PermittedAnswers, reply)
	if err != nil {
		return err
	}
	typed := f.read(c.r.Form)
	reply.Data = f.withChosen(typed)
	var doubts *answerDoubts
	// Held values are released or discarded by a button, which sends no answer.
	if _, held := metervalues.SeriesNamed(v.Process); c.filled() && f.choices != nil && !(held && c.posted()) {
		doubts, err = c.doubtsOn(v, reply)
	}
	if c.posted() && err == nil && (doubts == nil || doubts.Seal == c.r.PostForm.Get("despite")) {
		if _, err = c.Answer(c.ctx, c.actor(), v.ID, reply); err == nil {
			return c.done(v, nil)
		}
		doubts = nil
	}
	var shown page
	switch {
	case f.choices == nil:
		return c.done(v, err)
	case doubts != nil, f.refuses(err):
		shown.status = http.StatusUnprocessableEntity
	case is[vorgang.ConflictError](err):
		if now, _ := c.vorgang(); now == nil || now.Status != v.Status {
			return c.done(v, err) // a colleague was quicker
		}
		shown = notCarriedOut(err)
	case err != nil:
		return err
	}
	p, _ := c.Processes.Named(v.Process)
	shown.Title, shown.Section = c.say(texts.T("answer_page.title")), "work"
	shown.Body = answerPage{
		View: view, Due: v.Deadline(p.Answer.Name), Facts: c.factsOf(v), Choices: f.choices, Form: f.arrange(typed, reply),
		Doubts: doubts,
	}
	return c.show("answer", shown)
}

// doubtsOn is nil for an answer that would draw no warning.
func (c *visit) doubtsOn(v *store.Vorgang, reply vorgang.Reply) (doubts *answerDoubts, err error) {
	warnings, err := c.CheckAnswer(c.ctx, c.actor(), v.ID, reply)
	if len(warnings) > 0 && err == nil {
		sum := sha256.New()
		encoder := json.NewEncoder(sum)
		err = errors.Join(encoder.Encode(reply), encoder.Encode(warnings))
		doubts = &answerDoubts{Warnings: warnings, Seal: hex.EncodeToString(sum.Sum(nil))}
	}
	return doubts, err
}

// answerForm has no choices for a Vorgang that takes no answer.
func (c *visit) answerForm(v *store.Vorgang, permitted *vorgang.PermittedAnswers, reply vorgang.Reply) (*answerForm, error) {
	p, _ := c.Processes.Named(v.Process)
	f := &answerForm{plain: map[string]bool{}, form: newForm(c.language, p.Sparte, c.AnswerFields(v), fields.Antwortstatus,
		fields.Bemerkung, fields.ReferenzVorgangsnummer, fields.ReferenzDokumentennummer, fields.Anfragereferenz)}
	if permitted == nil {
		return f, nil
	}
	prefilled, err := c.Prefilled(c.ctx, v)
	if err != nil {
		return nil, err
	}
	part := func(prefix string, needs vorgang.Needs, chosen bool) *followUp {
		own := &form{language: c.language, sparte: p.Sparte, prefix: prefix}
		own.fields = slices.DeleteFunc(slices.Clone(f.fields), func(field ahb.Field) bool {
			return !slices.Contains(needs.Missing, field.Name) && !slices.Contains(needs.Open, field.Name)
		})
		f.parts = append(f.parts, &followUp{
			Chosen: chosen, NeedsRemark: slices.Contains(needs.Missing, fields.Bemerkung), form: own, data: own.read(c.r.Form),
			missing: needs.Missing,
		})
		return f.parts[len(f.parts)-1]
	}
	codesOf := map[process.Decision][]store.AnswerCode{process.Confirm: permitted.Confirm, process.Reject: permitted.Reject}
	for _, d := range []process.Decision{process.Confirm, process.Reject} {
		needs, err := c.AnswerNeeds(c.ctx, c.actor(), v, d)
		if err != nil {
			return nil, err
		}
		if d == process.Confirm {
			needs.Missing = append(needs.Missing, slices.Collect(maps.Keys(prefilled))...)
		}
		ch := &choice{Decision: d, followUp: part(string(d)+".", needs.Needs, d == reply.Decision)}
		if d == process.Confirm && prefilled != nil && !c.filled() {
			ch.data = prefilled
		}
		for _, code := range codesOf[d] {
			own := part(string(d)+"."+code.Code+".", needs.ByCode[code.Code], ch.Chosen && slices.Contains(reply.Codes, code.Code))
			own.form.codes = []string{code.Code}
			ch.Codes = append(ch.Codes, codeChoice{c.explain(code), own})
		}
		for _, name := range needs.Anyway {
			f.plain[name] = prefilled[name] == nil
		}
		f.choices = append(f.choices, ch)
	}
	return f, nil
}

// withChosen adds what was typed under the chosen decision and codes.
func (f *answerForm) withChosen(typed ahb.Data) ahb.Data {
	data := fields.Clone(typed)
	for _, part := range f.parts {
		if part.Chosen {
			maps.Copy(data, part.data)
		}
	}
	return data
}

// arrange puts each error at the control that the clerk has in view.
func (f *answerForm) arrange(typed ahb.Data, reply vorgang.Reply) layout {
	var summary []formError
	for i, e := range f.errors {
		if within(e.Field, vorgang.DataField(fields.Bemerkung)) {
			f.errors[i].Field = "remark"
		} else if within(e.Field, vorgang.DataField(fields.Antwortstatus)) {
			f.errors[i].Field = "codes"
		}
	}
	for _, part := range f.parts {
		if part.Chosen {
			part.form.errors = f.takeErrors(func(path string) bool {
				return slices.ContainsFunc(part.form.fields, func(own ahb.Field) bool { return within(path, "data."+own.Name) })
			})
		}
		l := part.form.layout(part.data, func(ahb.Field) bool { return true })
		for _, c := range l.Main {
			c.Optional = !slices.ContainsFunc(part.missing, func(name string) bool { return within(c.Name, part.form.prefix+"data."+name) })
		}
		first := max(slices.IndexFunc(l.Main, func(c *control) bool { return !c.Optional }), 0)
		part.Controls, summary = slices.Concat(l.Main[first:], l.Main[:first]), append(summary, l.Errors...)
	}
	for _, ch := range f.choices {
		for _, e := range f.takeErrors(func(path string) bool { return ch.Chosen && path == "codes" }) {
			text := e.Said()
			if reply.Codes == nil {
				text = texts.T("answer_page.tick_a_code")
			}
			ch.Errors, summary = append(ch.Errors, text), append(summary, formError{string(ch.Decision), f.fault(e.Field, text)})
		}
	}
	f.fields = slices.DeleteFunc(f.fields, func(field ahb.Field) bool {
		return !f.plain[field.Name] && typed[field.Name] == nil && !f.hasError(field)
	})
	l := f.layout(typed, func(field ahb.Field) bool { return typed[field.Name] != nil },
		&control{Name: "remark", Label: f.say(texts.T("answer_page.remark")), Value: reply.Remark})
	l.Errors = append(summary, l.Errors...)
	return l
}

func (f *form) takeErrors(about func(path string) bool) (taken []vorgang.FieldError) {
	f.errors = slices.DeleteFunc(f.errors, func(e vorgang.FieldError) bool {
		if about(e.Field) {
			taken = append(taken, e)
		}
		return about(e.Field)
	})
	return taken
}
