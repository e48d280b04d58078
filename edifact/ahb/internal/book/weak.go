package book

import (
	"fmt"
	"slices"
	"strings"
)

// Weakness says why a rule is not sure enough to refuse a message.
type Weakness string

// The weaknesses of a line, as a file VERSION.weak names them.
const (
	// Changed is new or changed in an edition whose corrigendum we lack.
	Changed Weakness = "changed"
	// Restored was lost in the source, and is taken from the edition before.
	Restored Weakness = "restored"
	// Rebuilt was lost in the source, and follows the pattern of other tables.
	Rebuilt Weakness = "rebuilt"
	// Analogy is a correction that was only seen elsewhere.
	Analogy Weakness = "analogy"
	// Outdated is known or likely to have a correction that we lack.
	Outdated Weakness = "outdated"
	// Damaged contradicts other sources in a way that looks like a fault of ours.
	Damaged Weakness = "damaged"
	// Added is in no MIG at hand, so its place, repetitions and formats are guessed.
	Added Weakness = "added"
	// Dropped was in the MIG before, and is left out because no table uses it.
	Dropped Weakness = "dropped"
)

var weaknesses = []Weakness{Changed, Restored, Rebuilt, Analogy, Outdated, Damaged, Added, Dropped}

// Marks are the weak lines of an edition.
type Marks struct {
	Structure []Mark
	// Tables holds the marks of each table by its PID.
	Tables map[string][]Mark
	Strays []Stray
}

// Mark is a weak line: a segment or group, one element of it, or only some values of that.
type Mark struct {
	Path, Element string
	// Codes holds those values, or AnyValue.
	Codes []string
	Why   Weakness
}

// AnyValue among the codes of a Mark covers whatever the element holds, but not its absence.
const AnyValue = "*"

// Stray is a segment that may have a place which the structure lacks.
type Stray struct {
	Tag string
	// Codes, if any, are those of its qualifier at Element and Component.
	Element, Component int
	Codes              []string
	Why                Weakness
}

// Place names what is weak, as the file does.
func (m Mark) Place() string {
	return strings.TrimRight(m.Path+" "+m.Element+"="+strings.Join(m.Codes, ","), "= ")
}

// Count returns the number of lines.
func (m *Marks) Count() int {
	n := len(m.Structure) + len(m.Strays)
	for _, marks := range m.Tables {
		n += len(marks)
	}
	return n
}

func (e *Edition) readMarks() (*Marks, error) {
	blocks, err := e.Library.rows(e.file("weak"))
	if err != nil {
		return nil, err
	}
	marks := &Marks{Tables: map[string][]Mark{}}
	for _, block := range blocks {
		for _, r := range block.children {
			m := Mark{Path: r.words[0], Why: Weakness(r.cell(0))}
			if !slices.Contains(weaknesses, m.Why) {
				return nil, r.errorf("unknown weakness %q", m.Why)
			}
			var codes string
			if m.Element, codes, _ = strings.Cut(r.from(1), "="); codes != "" {
				m.Codes = strings.Split(codes, ",")
			}
			if err := marks.add(block, m); err != nil {
				return nil, r.errorf("%w", err)
			}
		}
	}
	return marks, nil
}

func (m *Marks) add(block *row, mark Mark) (err error) {
	switch block.words[0] {
	case "structure":
		m.Structure = append(m.Structure, mark)
	case "table":
		m.Tables[block.from(1)] = append(m.Tables[block.from(1)], mark)
	case "strays":
		s := Stray{Tag: mark.Path, Codes: mark.Codes, Why: mark.Why}
		if mark.Codes != nil {
			_, err = fmt.Sscanf(mark.Element, "%d.%d", &s.Element, &s.Component)
		}
		m.Strays = append(m.Strays, s)
	default:
		err = fmt.Errorf("want structure, strays or table above, not %q", block.words[0])
	}
	return err
}
