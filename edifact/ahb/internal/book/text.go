package book

import (
	"fmt"
	"slices"
	"strings"
)

// row is one line of a book file with the lines indented below it.
type row struct {
	words    []string // of the first cell
	cells    []string // the other cells
	children []*row
	file     string
	number   int
}

func (r *row) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", r.file, r.number, fmt.Errorf(format, args...))
}

// from joins the words from the i-th on.
func (r *row) from(i int) string { return strings.Join(r.words[min(i, len(r.words)):], " ") }

// text gives the whole line after its first i words.
func (r *row) text(i int) string {
	if len(r.cells) == 0 {
		return r.from(i)
	}
	return strings.Join(append([]string{r.from(i)}, r.cells...), " | ")
}

func (r *row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// group returns the "SGn" with which the row starts, if any.
func (r *row) group() string {
	if w := r.words[0]; len(r.words) > 1 && len(w) > 2 && w[:2] == "SG" && w[2] >= '0' && w[2] <= '9' {
		return w
	}
	return ""
}

// key returns the row's key and the words after it.
func (r *row) key() (string, []string) {
	if r.group() != "" {
		return r.words[1], r.words[2:]
	}
	return r.words[0], r.words[1:]
}

func (r *row) samePlace(o *row) bool {
	a, _ := r.key()
	b, _ := o.key()
	return a == b && (r.group() == "") == (o.group() == "")
}

// split appends the words and cells of a line to an empty pool.
func (r *row) split(content string, pool []string) []string {
	head, rest, more := cutCell(content)
	for head != "" {
		var word string
		if word, head, _ = strings.Cut(head, " "); word != "" {
			pool = append(pool, word)
		}
	}
	words := len(pool)
	for more {
		head, rest, more = cutCell(rest)
		pool = append(pool, strings.TrimSpace(head))
	}
	r.words, r.cells = pool[:words:words], slices.Clip(pool[words:])
	return pool
}

func cutCell(text string) (cell, rest string, more bool) {
	for from := 0; ; {
		i := strings.IndexByte(text[from:], '|')
		if i < 0 {
			return text, "", false
		}
		if i += from; i > 0 && i+1 < len(text) && text[i-1] == ' ' && text[i+1] == ' ' {
			return text[:i-1], text[i+2:], true
		}
		from = i + 1
	}
}

// parseRows reads text, whose first line is line first of file.
func parseRows(file, text string, first int) ([]*row, error) {
	root := &row{}
	open := []*row{root}
	number := first - 1
	// A book is read at each start of the program, so its rows and their words share a few blocks of memory.
	rows := make([]row, 0, strings.Count(text, "\n")+1)
	var pool []string
	for line := range strings.Lines(text) {
		number++
		if strings.IndexByte(line, '#') >= 0 {
			line, _, _ = strings.Cut(line, " # ")
		}
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		content := strings.TrimSpace(line[indent:])
		if content == "" || content[0] == '#' {
			continue
		}
		const room = 32
		if cap(pool)-len(pool) < room {
			pool = make([]string, 0, room+min(len(text)/8, 1000))
		}
		rows = append(rows, row{file: file, number: number})
		r := &rows[len(rows)-1]
		pool = r.split(strings.TrimSuffix(content, " |"), pool[len(pool):])
		if indent%2 != 0 || indent/2 >= len(open) || strings.Contains(line[:indent], "\t") {
			return nil, r.errorf("indent by two spaces a level")
		}
		open = open[:indent/2+1]
		parent := open[len(open)-1]
		parent.children = append(parent.children, r)
		open = append(open, r)
	}
	return root.children, nil
}

// amend applies the differences in patch to base, and changes neither.
func amend(base, patch []*row) ([]*row, error) {
	out := slices.Clone(base)
	at := len(out)
	for _, p := range patch {
		key, rest := p.key()
		i := slices.IndexFunc(out, p.samePlace)
		bare, removes := len(rest) == 0 && len(p.cells) == 0, len(rest) == 1 && rest[0] == "-"
		switch {
		case i < 0 && (bare || removes):
			return nil, p.errorf("%s is not among the inherited lines", key)
		case i < 0:
			out = slices.Insert(out, at, p)
			at++
		case removes:
			out = slices.Delete(out, i, i+1)
			at = i
		default:
			merged := *p
			if bare {
				merged = *out[i]
			}
			if bare || p.group() != "" {
				var err error
				if merged.children, err = amend(out[i].children, p.children); err != nil {
					return nil, err
				}
			}
			out[i], at = &merged, i+1
		}
	}
	return out, nil
}
