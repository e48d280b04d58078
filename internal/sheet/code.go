package sheet

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb"
)

//go:embed codenames.txt
var codeNamesText string

type codeKey struct{ field, code string }

// codeNames holds the names of codes beyond those in the rule books.
var codeNames = sync.OnceValue(func() map[codeKey][]string {
	all := map[codeKey][]string{}
	var named []string
	for line := range strings.Lines(codeNamesText) {
		code, names, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch {
		case code == "" || code == "#":
		case line[0] != ' ':
			named = strings.Fields(line)
		default:
			for _, field := range named {
				all[codeKey{field, code}] = strings.Split(names, " | ")
			}
		}
	}
	return all
})

// namesOf lists what a code may be called. Its text counts also without its brackets, and so does what they hold.
func namesOf(field string, c ahb.Code) []string {
	names := []string{c.Text, c.Code + c.Text, brackets.ReplaceAllString(c.Text, "")}
	for _, m := range brackets.FindAllStringSubmatch(c.Text, -1) {
		names = append(names, m[1]+m[2])
	}
	return append(names, codeNames()[codeKey{field, c.Code}]...)
}

// Code reads a cell that holds one of a field's codes, or its name in German or English. It refuses a name that fits several.
// code is empty for a cell that fits none, which is for the rule books to judge.
func (r Row) Code(column string, f ahb.Field) (code string, err error) {
	text := r.Text(column)
	if text == "" || len(f.Codes) == 0 {
		return "", nil
	}
	if i := slices.IndexFunc(f.Codes, func(c ahb.Code) bool { return strings.EqualFold(c.Code, text) }); i >= 0 {
		return f.Codes[i].Code, nil
	}
	fitting := r.reader.codesByName(column, f)[fold(text)]
	// The name as the book spells it decides between G2.5 and G25.
	exact := slices.DeleteFunc(slices.Clone(fitting), func(c ahb.Code) bool { return !strings.EqualFold(c.Text, text) })
	if len(exact) > 0 {
		fitting = exact
	}
	switch len(fitting) {
	case 0:
		return "", nil
	case 1:
		return fitting[0].Code, nil
	}
	choices := make([]string, len(fitting))
	for i, c := range fitting {
		choices[i] = c.Code + " (" + c.Text + ")"
	}
	return "", r.Fault(column, texts.T("cell.name_of_several_codes").WithList("choices", choices))
}

// codesByName leads from each folded name to the codes of a column that have it.
func (r *Reader) codesByName(column string, f ahb.Field) map[string][]ahb.Code {
	if known := r.codes[column]; known != nil {
		return known
	}
	byName := map[string][]ahb.Code{}
	for _, c := range f.Codes {
		for _, name := range namesOf(f.Name, c) {
			name = fold(name)
			if name != "" && c.Text != "" && !slices.ContainsFunc(byName[name], func(o ahb.Code) bool { return o.Code == c.Code }) {
				byName[name] = append(byName[name], c)
			}
		}
	}
	r.codes[column] = byName
	return byName
}
