package lists

import (
	"context"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxChangeRequests bounds one decision on a Bestandsliste, since each 44020 is a Vorgang of its own.
const maxChangeRequests = 1000

// ListCorrection is the decision to dispute a received list.
type ListCorrection struct {
	// Locations picks among the differences. Without it, all are sent that have not been yet, but
	// for the rows that we refused by APERAK, and the locations that are in doubt.
	Locations []string `json:"locations,omitempty"`
	// Code refuses a MaBiS list as a whole instead.
	Code string `json:"code,omitempty"`
}

// CorrectList sends the correction that is drafted from a list's last comparison: one Korrekturliste,
// or in gas a 44020 for each location. It returns the list, which it completes.
func (s *Service) CorrectList(ctx context.Context, actor vorgang.Actor, id uuid.UUID, c ListCorrection) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "correct a list", func(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
		return v, correctList(w, v, c)
	})
}

// decideOnList lets the list stand, or sends all of its correction.
func decideOnList(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	switch {
	case r.Data != nil:
		return vorgang.Invalid("data", texts.T("correction.takes_no_data"))
	case r.Decision == process.Confirm:
		return endList(w, v, process.ByAnswer, texts.T("list.accepted"))
	case len(r.Codes) > 1:
		return vorgang.Invalid("codes", texts.T("correction.one_code"))
	}
	return correctList(w, v, ListCorrection{Code: strings.Join(r.Codes, "")})
}

// corrector drafts the correction of one list.
type corrector struct {
	list  *rows.List
	table *ahb.Table
	tree  rows.Tree
	// shared is what a missing row has in common with the listed ones.
	shared ahb.Data
}

func newCorrector(ctx context.Context, now vorgang.Moment, q store.Queries, l *rows.List, v *store.Vorgang) (c corrector, err error) {
	c.list = l
	if correction, ok := rows.ListOf(l.Correction); ok {
		c.table, err = listTable(now, correction, v.Partner)
	} else {
		c.table, err = now.TableFor(v.Partner, l.Correction.Request...)
	}
	if err != nil || l == rows.Bestandsliste {
		return c, err
	}
	orders, err := q.Orders(ctx, store.OrderFilter{
		Parties: []string{v.Party}, Partner: v.Partner, Direction: process.Outgoing, Number: fields.Text(v.Data, fields.Anfragereferenz),
	}, store.Page{Limit: 1})
	if err != nil {
		return c, err
	}
	partner, _ := now.Config.Partner(v.Partner)
	c.tree = l.TreeFor(c.table.PID, partner.Role, len(orders) > 0 && orders[0].Kind == store.OrderStart)
	sum, err := rows.SumOfRows(l, rowsOf(ctx, q, v.ID, 0))
	c.shared = rows.SchemaOf(l.Process).Unflatten(sum)
	return c, err
}

func (c corrector) draft(d store.Difference) ahb.Data {
	if d.Kind == rows.Missing {
		d.Expected = fields.Overlay(c.shared, d.Expected)
	}
	return rows.Draft(c.list, c.tree, d.Dispute)
}

func correctList(w *vorgang.Work, v *store.Vorgang, c ListCorrection) error {
	l, list, err := receivedList(w, v)
	switch {
	case err != nil:
		return err
	case l.Correction == nil:
		return vorgang.Conflict(texts.T("correction.not_drafted").With("title", l.Title))
	case c.Code != "" && (c.Locations != nil || l == rows.Bestandsliste):
		return vorgang.Invalid("code", texts.T("correction.code_misplaced"))
	case c.Code == "" && list.Comparison == nil:
		return notCompared()
	}
	how, err := newCorrector(w.Ctx, w.Moment, w.DB.Queries, l, v)
	if err != nil {
		return err
	}
	picked := rows.Of()
	if c.Code == "" {
		if picked, err = pickDifferences(w, v, how, c.Locations); err != nil {
			return err
		}
	}
	var text say.Text
	if l == rows.Bestandsliste {
		text, err = sendChangeRequests(w, v, how, picked)
	} else {
		text, err = sendKorrekturliste(w, v, how, picked, strings.ToUpper(strings.TrimSpace(c.Code)))
	}
	if err != nil {
		return err
	}
	if err := w.Event(v, EventCorrected, text); err != nil || !v.Status.Open() {
		return err
	}
	return endList(w, v, process.ByAnswer, texts.T("list.disputed"))
}

// pickDifferences drafts the differences that a decision names.
func pickDifferences(w *vorgang.Work, v *store.Vorgang, how corrector, locations []string) (iter.Seq2[rows.Row, error], error) {
	named := map[string]bool{}
	for _, location := range locations {
		named[strings.TrimSpace(location)] = true
	}
	picks := func(d store.Difference) bool {
		return d.CorrectionID == nil && (named[d.Location] || (locations == nil && d.Refusal.IsZero() && d.Doubt.IsZero()))
	}
	unmatched, count := maps.Clone(named), 0
	for d, err := range w.DB.Differences(w.Ctx, v.ID, 0) {
		if err != nil {
			return nil, err
		}
		if picks(d) {
			count++
			delete(unmatched, d.Location)
		}
	}
	switch {
	case len(unmatched) > 0:
		names := slices.Sorted(maps.Keys(unmatched))
		return nil, vorgang.Invalid("locations",
			texts.T("correction.locations_without_difference").With("locations", vorgang.Label(strings.Join(names, ", "))))
	case count == 0:
		return nil, vorgang.Conflict(texts.T("correction.nothing_left"))
	case count > maxChangeRequests && how.list == rows.Bestandsliste:
		return nil, vorgang.Invalid("locations",
			texts.T("correction.too_many").WithInt("most", maxChangeRequests).WithInt("differences", count))
	}
	return func(yield func(rows.Row, error) bool) {
		for d, err := range w.DB.Differences(w.Ctx, v.ID, 0) {
			if err != nil {
				yield(rows.Row{}, err)
				return
			}
			if picks(d) && !yield(rows.Row{Location: d.Location, Data: how.draft(d)}, nil) {
				return
			}
		}
	}, nil
}

func sendKorrekturliste(
	w *vorgang.Work, v *store.Vorgang, how corrector, picked iter.Seq2[rows.Row, error], code string,
) (say.Text, error) {
	head := fields.Pick(fields.Object(v.Data, fields.Liste), fields.MabisZaehlpunkt, fields.Version)
	if head[fields.ReferenzListennummer] = v.Vorgangsnummer; fields.Text(v.Data, fields.Liste, fields.Listennummer) != "" {
		head[fields.ReferenzListennummer] = fields.Text(v.Data, fields.Liste, fields.Listennummer)
	}
	if code != "" {
		if how.tree.Name == "" || code < "A01" || code >= how.tree.Missing {
			return say.Text{}, vorgang.Invalid("code",
				texts.T("correction.code_not_permitted").With("pid", how.table.PID).With("tree", how.tree.Name))
		}
		head[fields.Antwortstatus] = fields.List(ahb.Data{fields.Code: code, fields.Codeliste: how.tree.Name})
	}
	d, err := w.Prepare(how.list.Correction, vorgang.Request{
		Party: v.Party, Receiver: v.Partner, Data: ahb.Data{fields.Gueltigkeitsmonat: v.Data[fields.Gueltigkeitsmonat], fields.Liste: head},
		Bulk: &rowSource{all: picked, place: byLocation, derived: true},
	})
	if err != nil {
		return say.Text{}, err
	}
	d.ParentID, d.Leg = &v.ID, "correction/"+d.ID.String()
	if err := w.Launch(d, texts.T("correction.drafted").With("vorgangsnummer", v.Vorgangsnummer)); err != nil {
		return say.Text{}, err
	}
	text := texts.T("correction.sent").With("pid", d.PID).With("vorgangsnummer", d.Vorgangsnummer).With("title", how.list.Correction.Title)
	return text, w.DB.MarkCorrectedByList(w.Ctx, v.ID, d.ID)
}

// sendChangeRequests starts a 44020 for each row. They are not children of the list, whose
// workflow would then carry them all in its history.
func sendChangeRequests(w *vorgang.Work, v *store.Vorgang, how corrector, picked iter.Seq2[rows.Row, error]) (say.Text, error) {
	var (
		problems vorgang.InvalidError
		drafts   []*vorgang.Draft
		index    int
	)
	for row, err := range picked {
		if err != nil {
			return say.Text{}, err
		}
		data, _ := how.table.Project(fields.Overlay(row.Data, fields.Pick(v.Data, fields.Gueltigkeitsmonat)))
		d, err := w.Prepare(how.list.Correction, vorgang.Request{Party: v.Party, Receiver: v.Partner, Data: data})
		if faults, ok := vorgang.AsInvalid(err); ok {
			for _, f := range faults.Errors {
				problems.Add(rowField(index)+strings.TrimPrefix(f.Field, "data"), byLocation(row, f.Said()))
			}
		} else if err != nil {
			return say.Text{}, err
		} else {
			drafts = append(drafts, d)
		}
		index++
	}
	if err := problems.OrNil(); err != nil {
		return say.Text{}, err
	}
	for _, change := range drafts {
		if err := w.Launch(change, texts.T("list_change.drafted").With("vorgangsnummer", v.Vorgangsnummer)); err != nil {
			return say.Text{}, err
		}
		if err := w.DB.MarkCorrected(w.Ctx, v.ID, change.ID, change.Location); err != nil {
			return say.Text{}, err
		}
	}
	return texts.T("list_change.sent").WithInt("count", len(drafts)).With("pid", how.table.PID), nil
}
