package book

import (
	"fmt"
	"io/fs"
	"strings"
	"sync"
)

// AnswerList is a list of answer codes, or the outcomes of a decision tree.
type AnswerList struct {
	Name, Title string
	// Open says that the list may be incomplete. OpenNumeric says so of the codes that are numbers.
	Open, OpenNumeric bool
	Codes             []Answer
}

// Answer is one answer code.
type Answer struct {
	Code, Cluster, Text string
	Alone               bool
}

// Find returns the entry of code. The list may be nil.
func (l *AnswerList) Find(code string) (Answer, bool) {
	if l != nil {
		for _, a := range l.Codes {
			if a.Code == code {
				return a, true
			}
		}
	}
	return Answer{}, false
}

// MayLack reports whether code may be in the market's list although it is not in ours.
func (l *AnswerList) MayLack(code string) bool {
	return l.Open || l.OpenNumeric && strings.Trim(code, "0123456789") == ""
}

// answerIndex has, by the name of each list, a function that reads it on its first call.
type answerIndex map[string]func() (*AnswerList, error)

// AnswerList returns the list of that name, or nil. It reads no other.
func (l *Library) AnswerList(name string) (*AnswerList, error) {
	index, err := l.answers()
	if read := index[name]; read != nil {
		return read()
	}
	return nil, err
}

// Answers returns all lists by name.
func (l *Library) Answers() (map[string]*AnswerList, error) {
	index, err := l.answers()
	if err != nil {
		return nil, err
	}
	lists := make(map[string]*AnswerList, len(index))
	for name, read := range index {
		if lists[name], err = read(); err != nil {
			return nil, err
		}
	}
	return lists, nil
}

func (l *Library) indexAnswers() (answerIndex, error) {
	files, err := fs.Glob(l.files, "*.answers")
	if err != nil {
		return nil, fmt.Errorf("list answer codes: %w", err)
	}
	index := answerIndex{}
	for _, file := range files {
		text, err := l.read(file)
		if err != nil {
			return nil, err
		}
		if err := index.add(file, text); err != nil {
			return nil, err
		}
	}
	return index, nil
}

// add cuts the text of a file into its lists, and looks at no more than their names.
func (index answerIndex) add(file, text string) error {
	parts := strings.Split("\n"+text, "\nlist ")
	if rows, err := parseRows(file, parts[0], 0); err != nil {
		return err
	} else if len(rows) > 0 {
		return rows[0].errorf("want list NAME")
	}
	line := strings.Count(parts[0], "\n") + 1
	for _, part := range parts[1:] {
		heading, _, _ := strings.Cut(part, "\n")
		name, _, _ := strings.Cut(heading, " ")
		if name == "" || index[name] != nil {
			return fmt.Errorf("%s:%d: want a name that no other list has", file, line)
		}
		first := line
		index[name] = sync.OnceValues(func() (*AnswerList, error) { return readAnswerList(file, "list "+part, first) })
		line += strings.Count(part, "\n") + 1
	}
	return nil
}

func readAnswerList(file, text string, first int) (*AnswerList, error) {
	rows, err := parseRows(file, text, first)
	if err != nil {
		return nil, err
	}
	if len(rows) > 1 {
		return nil, rows[1].errorf("want list NAME")
	}
	r := rows[0]
	list := &AnswerList{Name: r.words[1], Title: r.from(2)}
	if flag, title, _ := strings.Cut(list.Title, " "); flag == "open" || flag == "open-numeric" {
		list.Open, list.OpenNumeric, list.Title = flag == "open", flag == "open-numeric", title
	}
	for _, c := range r.children {
		if len(c.words) < 2 {
			return nil, c.errorf("want CODE CLUSTER")
		}
		list.Codes = append(list.Codes, Answer{
			Code: c.words[0], Cluster: strings.Trim(c.words[1], "-"), Text: c.cell(0), Alone: c.from(2) == "alone",
		})
	}
	return list, nil
}
