package console

import (
	"cmp"
	"embed"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

//go:embed words
var wordFiles embed.FS

// readWords reads a file of the folder words: a row a line, with | between its columns.
func readWords(name string, columns int) (rows [][]string) {
	text, err := wordFiles.ReadFile("words/" + name)
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			row := make([]string, columns)
			copy(row, strings.Split(line, " | "))
			rows = append(rows, row)
		}
	}
	return rows
}

func indexWords(name string, columns int) func() map[string][]string {
	return sync.OnceValue(func() map[string][]string {
		index := map[string][]string{}
		for _, row := range readWords(name, columns) {
			index[row[0]] = row[1:]
		}
		return index
	})
}

var (
	glossary = indexWords("glossary.txt", 3)
	codes    = indexWords("codes.txt", 3)
	advice   = indexWords("advice.txt", 4)
)

// word names a status, an event or another constant of some kind. One without an entry is shown as it is.
func (l language) word(kind string, constant any) string {
	name := fmt.Sprint(constant)
	if row, ok := glossary()[kind+" "+name]; ok {
		return l.say(row[0], row[1])
	}
	return strings.ReplaceAll(name[strings.IndexByte(name, '.')+1:], "_", " ")
}

// explanation is an answer code in words, with what its receiver can do about it.
type explanation struct {
	Code, Text, Advice string
	fields             []string // those of the request that it is about
}

// explain goes by the code's English text, since the lists give one code several meanings.
func (l language) explain(code store.AnswerCode) explanation {
	e := explanation{Code: code.Code, Text: code.Text}
	if row, ok := codes()[code.Text]; ok {
		e.Text = l.say(row[0], code.Text)
		if todo, ok := advice()[row[1]]; ok {
			e.Advice, e.fields = l.say(todo[0], todo[1]), strings.Fields(todo[2])
		}
	}
	return e
}

type rewording struct {
	original        *regexp.Regexp
	german, english string
}

var rewordings = sync.OnceValue(func() (all []rewording) {
	for _, row := range readWords("messages.txt", 3) {
		all = append(all, rewording{regexp.MustCompile("^" + row[0] + "$"), row[1], cmp.Or(row[2], "$0")})
	}
	return all
})

// message puts the commonest texts of the service and the rule books into a clerk's words. Any other stays as it is.
func (l language) message(text string) string {
	if row, ok := codes()[text]; ok {
		return l.say(row[0], text)
	}
	for _, r := range rewordings() {
		if r.original.MatchString(text) {
			return r.original.ReplaceAllString(text, l.say(r.german, r.english))
		}
	}
	return text
}

// plainRequired matches a rule book's finding that only says that a field is empty.
var plainRequired = regexp.MustCompile(`^\S+ \([^)]*\) is required(: .*)?$`)

// fault is message for a text that stands beside its field, and so need not name it.
func (l language) fault(text string) string {
	if plainRequired.MatchString(text) {
		return l.say("Bitte ausfüllen.", "Please fill this in.")
	}
	return l.message(text)
}

func (l language) problems(errors []vorgang.FieldError) string {
	texts := make([]string, len(errors))
	for i, e := range errors {
		if texts[i] = l.message(e.Message); e.Field != "" {
			texts[i] = strings.TrimPrefix(e.Field, "data.") + ": " + texts[i]
		}
	}
	return strings.Join(texts, "; ")
}
