package console

import (
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (l language) label(f ahb.Field) string { return l.word("field", f.Name) }

// labelWith is the title of a field in an answer with these codes. Z12 uses the date of a change for the end of a contract.
func (l language) labelWith(f ahb.Field, codes []string) string {
	if f.Name == fields.Aenderungsdatum && slices.Contains(codes, masterdata.StillBound) {
		return l.say(texts.T("answer_page.bound_until"))
	}
	return l.label(f)
}

// labelIn is the title of a field whose meaning may depend on its neighbours, or on its table.
func (l language) labelIn(data ahb.Data, f ahb.Field) string {
	switch {
	case f.Name == fields.Name2 && fields.Text(data, fields.Namensformat) == postal.Firm:
		return l.say(texts.T("label.firm_continued"))
	case f.Name == fields.Transaktionsgrundergaenzung && f.Label != "" && !strings.Contains(f.Label, "Lieferende"):
		return l.say(texts.T("label.detail_of_reason"))
	}
	return l.labelWith(f, fields.Texts(data, fields.Antwortstatus, fields.Code))
}

// fieldName turns a path into titles: data.bilanzkreise[1].id, and bilanzkreise.2.id of a list's column, are "Bilanzkreis 2 › ID".
func (l language) fieldName(path string) string {
	if line, column := say.LineOf(path); line != "" {
		if title := l.fieldName(column); !strings.Contains(title, unworded) {
			column = title // else it is a header of the file's own
		}
		return l.say(texts.T("label.line").With("line", line).With("column", column))
	}
	var titles []string
	for _, step := range strings.FieldsFunc(strings.TrimPrefix(path, "data."), func(r rune) bool { return r == '.' }) {
		name, entry, _ := strings.Cut(strings.TrimSuffix(step, "]"), "[")
		if _, err := strconv.Atoi(name); err == nil && titles != nil {
			titles[len(titles)-1] += " " + name
			continue
		}
		title := l.word("field", name)
		if i, _ := strconv.Atoi(entry); i > 0 {
			title += " " + strconv.Itoa(i+1)
		}
		titles = append(titles, title)
	}
	return strings.Join(titles, " › ")
}

// fieldAt is the field that a column of a list holds, or zero.
func fieldAt(described []ahb.Field, column string) (found ahb.Field) {
	for name := range strings.SplitSeq(index.ReplaceAllString(column, ""), ".") {
		if i := slices.IndexFunc(described, func(f ahb.Field) bool { return f.Name == name }); i >= 0 {
			found, described = described[i], described[i].Fields
		}
	}
	return found
}

// onlyEmpty are the codes of the errors that say no more than that a field is empty.
var onlyEmpty = []string{say.Required().Code(), "content.required", "content.required_as", "code.required", "notice_period.wrong_word"}

// fault is an error or a warning, under the title of its field if it has one.
type fault struct {
	Field string
	Text  say.Text
}

func aboutTheWhole(path string) bool { return path == "" || path == "data" }

func (l language) fault(path string, text say.Text) fault {
	if aboutTheWhole(path) {
		return fault{Text: text}
	}
	return fault{l.fieldName(path), text.WithoutSubject()}
}

// problems says errors in one line.
func problems(errors []vorgang.FieldError) say.Text {
	all := make([]say.Text, len(errors))
	for i, e := range errors {
		if all[i] = e.Said(); !aboutTheWhole(e.Field) {
			all[i] = texts.T("notice.about_field").With("field", e.Field).WithText("problem", all[i].WithoutSubject())
		}
	}
	return say.Joined(all...)
}
