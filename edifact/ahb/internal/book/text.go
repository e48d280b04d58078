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

// parseRows reads text, whose first line is line first of file.
func parseRows(file, text string, first int) ([]*row, error) {
	root := &row{}
	open := []*row{root}
	number := first - 1
	for line := range strings.Lines(text) {
		number++
		line, _, _ = strings.Cut(line, " # ")
		content := strings.TrimSpace(line)
		if content == "" || content[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimSuffix(content, " |"), " | ")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		r := &row{words: strings.Fields(cells[0]), cells: cells[1:], file: file, number: number}
		indent := strings.Index(line, content)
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
