package vorgang

import (
	"errors"
	"fmt"
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// families is what the kernel looks up in the families that it was made from. It does not change.
type families struct {
	all       []Family
	rows      map[string]*Row // by the name of the process
	inBulk    map[string]*Row // by the PID of a request that has a Take or a Write
	steps     map[step.VorgangStep]Step
	reactions map[string][]Reaction // by the name of the process that ends
	files     map[string]*Family    // by message type
	ignored   map[string][]string   // Family.Ignores, by the name of the process
}

// CatalogueOf lists the processes of families. It refuses two families that claim one PID in one role, and a
// family that names a process which none has.
func CatalogueOf(all ...Family) (*process.Catalogue, error) {
	var rows []*process.Process
	for i, f := range all {
		for _, row := range f.Rows {
			if err := checkClaim(f, row.Process, all[:i]); err != nil {
				return nil, err
			}
			rows = append(rows, row.Process)
		}
	}
	catalogue, err := process.NewCatalogue(rows...)
	if err != nil {
		return nil, fmt.Errorf("make the catalogue: %w", err)
	}
	for _, f := range all {
		named := slices.Clone(f.Uses)
		for _, r := range f.Reactions {
			named = append(named, r.To...)
		}
		for _, name := range named {
			if _, known := catalogue.Named(name); !known {
				return nil, fmt.Errorf("the family %s names the process %s, which no family has", f.Name, name)
			}
		}
	}
	return catalogue, nil
}

// checkClaim refuses a process whose requests another family would take too. Within one family, the
// sender's role or Process.Recognise may tell them apart.
func checkClaim(f Family, p *process.Process, others []Family) error {
	for _, other := range others {
		for _, row := range other.Rows {
			pid := slices.IndexFunc(p.Request, func(pid string) bool { return slices.Contains(row.Process.Request, pid) })
			route := slices.IndexFunc(p.Routes, func(r process.Route) bool { return row.Process.ReceivedBy(r.To) })
			sameSparte := p.Sparte == "" || row.Process.Sparte == "" || p.Sparte == row.Process.Sparte
			if pid >= 0 && route >= 0 && sameSparte {
				return fmt.Errorf("the families %s (%s) and %s (%s) both claim %s for the role %s",
					other.Name, row.Process.Name, f.Name, p.Name, p.Request[pid], p.Routes[route].To)
			}
		}
	}
	return nil
}

func indexFamilies(all []Family) (families, error) {
	index := families{
		all: all, rows: map[string]*Row{}, inBulk: map[string]*Row{}, steps: sharedSteps(),
		reactions: map[string][]Reaction{}, files: map[string]*Family{}, ignored: map[string][]string{},
	}
	for _, f := range all {
		for _, row := range f.Rows {
			index.ignored[row.Process.Name] = f.Ignores
			if err := index.addRow(&row); err != nil {
				return index, fmt.Errorf("the row %s of the family %s: %w", row.Process.Name, f.Name, err)
			}
		}
		for name, how := range f.Steps {
			if _, taken := index.steps[name]; taken {
				return index, fmt.Errorf("the family %s claims the step %s, which exists already", f.Name, name.Name)
			}
			index.steps[name] = how
		}
		for _, r := range f.Reactions {
			for _, name := range r.To {
				index.reactions[name] = append(index.reactions[name], r)
			}
		}
		for messageType := range f.Files {
			if other := index.files[messageType]; other != nil {
				return index, fmt.Errorf("the families %s and %s both claim all files of %s", other.Name, f.Name, messageType)
			}
			index.files[messageType] = &f
		}
	}
	return index, nil
}

func (index families) addRow(row *Row) error {
	if row.Prepare != nil && (row.Receiver != nil || row.Complete != nil) {
		return errors.New("Prepare takes the place of Receiver and Complete")
	}
	index.rows[row.Process.Name] = row
	if row.Take == nil && row.Write == nil {
		return nil
	}
	for _, pid := range row.Process.Request {
		// Old editions have one PID for several kinds of values, which are written alike.
		if other := index.inBulk[pid]; other != nil && (row.Take != nil || other.Take != nil) {
			return fmt.Errorf("%s has %s too, and a Take must be alone with its PID", other.Process.Name, pid)
		}
		index.inBulk[pid] = row
	}
	return nil
}

// row is that of a process. Rows are never removed, so each stored Vorgang has one.
func (s *Service) row(name string) *Row {
	row := s.families.rows[name]
	if row == nil {
		panic(fmt.Sprintf("this release does not know the process %q", name))
	}
	return row
}

// ProcessOf is the process of a stored Vorgang.
func (s *Service) ProcessOf(v *store.Vorgang) *process.Process { return s.row(v.Process).Process }

// hasWriter reports whether the messages under a PID have their bulk stored beside them.
func (s *Service) hasWriter(pid string) bool {
	row := s.families.inBulk[pid]
	return row != nil && row.Write != nil
}

// ComesInBulk reports whether a family reads the messages of this type or PID itself.
func (s *Service) ComesInBulk(messageType, pid string) bool {
	row := s.families.inBulk[pid]
	return s.families.files[messageType] != nil || (row != nil && row.Take != nil)
}

// Example is a request for a process that works as it is in a fresh dev market, or nil.
func (s *Service) Example(p *process.Process) *Request {
	for _, f := range s.families.all {
		if example, ok := f.Examples[p]; ok {
			return new(example(s.Now().In(calendar.Berlin)))
		}
	}
	return nil
}
