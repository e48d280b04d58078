package lists

import (
	"context"
	"iter"
	"regexp"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ListView sums up a Vorgang that is a list.
type ListView struct {
	VorgangID uuid.UUID `json:"vorgangId"`
	Process   string    `json:"process"`
	Month     string    `json:"month"`
	// Rows counts what has come so far; MissingParts names the rest.
	Rows               int               `json:"rows"`
	MissingParts       *string           `json:"missingParts"`
	MissingPartsCode   string            `json:"missingPartsCode,omitempty"`
	MissingPartsParams say.Params        `json:"missingPartsParams,omitempty"`
	RefusedRows        int               `json:"refusedRows"`
	LeftOut            int               `json:"leftOut"`
	Comparison         *store.Comparison `json:"comparison"`

	missing say.Text
}

// Translated is the view with its missing parts in that voice.
func (l ListView) Translated(v say.Voice) ListView {
	l.MissingParts = vorgang.OrNull(v.Say(l.missing))
	return l
}

// shown gives what a view shows of a text. One that was stored without a code is plain.
func shown(text say.Text) (english, code string, params say.Params) {
	if text.IsZero() {
		return "", "", ""
	}
	key := text.Key().Or(say.PlainCode)
	return text.String(), key.Code, key.Params
}

func listView(v *store.Vorgang, l *store.List) ListView {
	missing, code, params := shown(l.Missing)
	return ListView{v.ID, v.Process, l.Month, l.Rows, vorgang.OrNull(missing), code, params, l.Refused, l.LeftOut, l.Comparison, l.Missing}
}

func readList(ctx context.Context, q store.Queries, actor vorgang.Actor, id uuid.UUID) (*store.Vorgang, *store.List, error) {
	v, err := q.Vorgang(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	if !actor.Sees(v.Party) {
		return nil, nil, vorgang.ErrNotFound
	}
	list, err := q.List(ctx, id)
	return v, list, err
}

func incomplete(list *store.List) error {
	return vorgang.Conflict(vorgang.ListLacks(list.Missing))
}

func notCompared() error { return vorgang.Conflict(texts.T("comparison.missing")) }

// List sums up a list. A Vorgang that is none, or was refused as a whole, is ErrNotFound.
func (s *Service) List(ctx context.Context, actor vorgang.Actor, id uuid.UUID) (ListView, error) {
	v, list, err := readList(ctx, s.Store.Queries, actor, id)
	if err != nil {
		return ListView{}, err
	}
	return listView(v, list), nil
}

// Rows gives the rows of a whole list in the order in which they were sent. Each row's Line is
// the value of from at which it comes first.
func (s *Service) Rows(ctx context.Context, actor vorgang.Actor, id uuid.UUID, from int) (*rows.Schema, iter.Seq2[rows.Row, error], error) {
	return s.RowsAt(ctx, actor, id, from, "")
}

// RowsAt is Rows without those whose location does not hold this text.
func (s *Service) RowsAt(ctx context.Context, actor vorgang.Actor, id uuid.UUID, from int, location string,
) (*rows.Schema, iter.Seq2[rows.Row, error], error) {
	v, list, err := readList(ctx, s.Store.Queries, actor, id)
	if err != nil {
		return nil, nil, err
	}
	if !list.Missing.IsZero() {
		return nil, nil, incomplete(list)
	}
	return rows.SchemaOf(s.ProcessOf(v)), rowsAt(ctx, s.Store.Queries, id, from, location), nil
}

func rowsOf(ctx context.Context, q store.Queries, id uuid.UUID, from int) iter.Seq2[rows.Row, error] {
	return rowsAt(ctx, q, id, from, "")
}

func rowsAt(ctx context.Context, q store.Queries, id uuid.UUID, from int, location string) iter.Seq2[rows.Row, error] {
	const perPart = 10 * maxRows
	return func(yield func(rows.Row, error) bool) {
		sets, err := q.RowSets(ctx, id)
		if err != nil {
			yield(rows.Row{}, err)
			return
		}
		for _, set := range sets {
			start := (set.Part - 1) * perPart
			first := min(max(from-start, 0), perPart)
			all := q.Rows(ctx, set.ID, first, perPart)
			if location != "" {
				all = q.RowsAt(ctx, set.ID, first, location)
			}
			for row, err := range all {
				if row.Line += start; !yield(row, err) || err != nil {
					return
				}
			}
		}
	}
}

// DifferenceView is one difference between a received list and what was expected.
type DifferenceView struct {
	Position int           `json:"-"`
	Location string        `json:"location"`
	Kind     rows.Kind     `json:"kind"`
	Fields   []FieldChange `json:"fields"`
	// Refusal is the APERAK that the listed row drew.
	Refusal       *string    `json:"refusal"`
	RefusalCode   string     `json:"refusalCode,omitempty"`
	RefusalParams say.Params `json:"refusalParams,omitempty"`
	// Draft is the entry that a correction would have, and CorrectionID the Vorgang that has sent it.
	Draft        ahb.Data   `json:"draft,omitempty"`
	CorrectionID *uuid.UUID `json:"correctionId"`
	// Doubt is what the register lacks to tell whether a missing location belongs on the list.
	Doubt       string     `json:"doubt,omitempty"`
	DoubtCode   string     `json:"doubtCode,omitempty"`
	DoubtParams say.Params `json:"doubtParams,omitempty"`

	refusal, doubt say.Text
}

// Translated is the view with its refusal and its doubt in that voice.
func (d DifferenceView) Translated(v say.Voice) DifferenceView {
	d.Refusal, d.Doubt = vorgang.OrNull(v.Say(d.refusal)), v.Say(d.doubt)
	return d
}

func differenceView(d store.Difference) DifferenceView {
	view := DifferenceView{
		Position: d.Position, Location: d.Location, Kind: d.Kind, Fields: []FieldChange{}, CorrectionID: d.CorrectionID,
		refusal: d.Refusal, doubt: d.Doubt,
	}
	refusal, code, params := shown(d.Refusal)
	view.Refusal, view.RefusalCode, view.RefusalParams = vorgang.OrNull(refusal), code, params
	view.Doubt, view.DoubtCode, view.DoubtParams = shown(d.Doubt)
	for _, c := range d.Changes {
		view.Fields = append(view.Fields, FieldChange{c.Field, c.A, c.B})
	}
	return view
}

// FieldChange is a field that is listed otherwise than expected.
type FieldChange struct {
	Field    string `json:"field"`
	Listed   string `json:"listed"`
	Expected string `json:"expected"`
}

// Differences gives the result of a list's last comparison by location, from a position on.
func (s *Service) Differences(ctx context.Context, actor vorgang.Actor, id uuid.UUID, from int) (iter.Seq2[DifferenceView, error], error) {
	v, list, err := readList(ctx, s.Store.Queries, actor, id)
	if err != nil {
		return nil, err
	}
	if list.Comparison == nil {
		return nil, notCompared()
	}
	l, _ := rows.ListOf(s.ProcessOf(v))
	var how corrector
	if l.Correction != nil {
		how, err = newCorrector(ctx, s.Moment(), s.Store.Queries, l, v)
		if _, lacking := vorgang.AsInvalid(err); err != nil && !lacking {
			return nil, err
		}
	}
	return func(yield func(DifferenceView, error) bool) {
		for d, err := range s.Store.Differences(ctx, id, min(from, 2*maxRows)) {
			view := differenceView(d)
			if err == nil && how.table != nil {
				view.Draft = how.draft(d)
			}
			if !yield(view, err) {
				return
			}
		}
	}, nil
}

// WriteDifferences writes a line for each field that differs, and for each row that only one side has.
func WriteDifferences(out *sheet.Writer, all iter.Seq2[DifferenceView, error]) error {
	if err := out.Write("location", "kind", "field", "listed", "expected"); err != nil {
		return err
	}
	for d, err := range all {
		if err != nil {
			return err
		}
		if len(d.Fields) == 0 {
			d.Fields = []FieldChange{{}}
		}
		for _, f := range d.Fields {
			if fraction.MatchString(f.Listed) || fraction.MatchString(f.Expected) {
				f.Listed, f.Expected = out.Number(f.Listed), out.Number(f.Expected)
			}
			if err := out.Write(d.Location, string(d.Kind), f.Field, f.Listed, f.Expected); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

var fraction = regexp.MustCompile(`^-?\d+\.\d+$`)
