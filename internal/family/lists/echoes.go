package lists

import (
	"errors"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// What comes back about a list that we have sent: an APERAK on a row, or a correction.

// rowNumber is the Vorgangsnummer of a row that we send. It leads back to the list and the position.
func rowNumber(v *store.Vorgang, position int) string {
	return v.Vorgangsnummer + "-" + strconv.Itoa(position+1)
}

// lockListOfRow locks the list of ours that holds the row with this number.
func lockListOfRow(w *vorgang.Work, party, partner, number string) (v *store.Vorgang, position int, err error) {
	list, suffix, _ := strings.Cut(number, "-")
	if position, err = strconv.Atoi(suffix); err != nil || position < 1 || position > maxRows {
		return nil, 0, vorgang.ErrNotFound
	}
	v, err = lockSentList(w, party, partner, list)
	return v, position - 1, err
}

func lockSentList(w *vorgang.Work, party, partner, number string) (*store.Vorgang, error) {
	var names []string
	for _, l := range rows.Lists {
		names = append(names, l.Name)
	}
	return w.LockByNumber(store.Number{Party: party, Partner: partner, Direction: process.Outgoing, Vorgangsnummer: number}, names)
}

// takeRowAperak applies an APERAK that is about one row of a list of ours, and reports whether it is.
// Only the first refusal is an event, since there may be one for every row.
func takeRowAperak(w *vorgang.Work, m *store.Message, a process.Aperak) (bool, error) {
	v, position, err := lockListOfRow(w, m.Party, m.Partner, a.Vorgangsnummer)
	if errors.Is(err, vorgang.ErrNotFound) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	m.State = store.MessageMatched
	if len(a.Codes) == 0 {
		return true, nil
	}
	if fresh, err := w.DB.RefuseRow(w.Ctx, v.ID, position,
		refusalText(vorgang.RefusalAnswer("APERAK", a.Codes, a.Texts, nil))); err != nil || !fresh {
		return true, err
	}
	list, err := w.DB.List(w.Ctx, v.ID)
	if err != nil {
		return true, err
	}
	list.Refused++
	if err := w.DB.SaveList(w.Ctx, list); err != nil || list.Refused > 1 {
		return true, err
	}
	v.Attention = store.AttentionIncomplete
	return true, w.Warn(v, texts.T("list.rows_refused_by_partner"))
}

// listEnded keeps a list on a person's desk where something about it is left to do.
func listEnded(w *vorgang.Work, v *store.Vorgang) error {
	if v.Status != process.Completed {
		return nil
	}
	list, err := w.DB.List(w.Ctx, v.ID)
	switch {
	case err != nil:
		return err
	case v.Direction == process.Incoming && fields.Text(v.Data, fields.Liste, fields.ReferenzListennummer) != "",
		v.Direction == process.Incoming && v.Process == rows.Korrekturliste.Name:
		v.Attention = store.AttentionDisputed
		return linkToDisputed(w, v)
	case v.Direction == process.Outgoing && list.LeftOut+list.Refused > 0:
		v.Attention = store.AttentionIncomplete
	}
	return nil
}

// linkToDisputed makes a received correction a child of our list. In the old editions only its rows
// say which that is.
func linkToDisputed(w *vorgang.Work, v *store.Vorgang) error {
	ours, err := lockSentList(w, v.Party, v.Partner, fields.Text(v.Data, fields.Liste, fields.ReferenzListennummer))
	if errors.Is(err, vorgang.ErrNotFound) {
		for row, failure := range rowsOf(w.Ctx, w.DB.Queries, v.ID, 0) {
			if failure != nil {
				return failure
			}
			if number := fields.Text(row.Data, fields.ReferenzVorgangsnummer); number != "" {
				ours, _, err = lockListOfRow(w, v.Party, v.Partner, number)
				break
			}
		}
	}
	if errors.Is(err, vorgang.ErrNotFound) {
		v.Warn("", texts.T("correction.unknown_list"))
		return nil
	} else if err != nil {
		return err
	}
	v.ParentID, v.Leg = &ours.ID, "correction/"+v.ID.String()
	return w.Event(ours, EventDisputed, texts.T("correction.received").With("pid", v.PID).With("title", w.ProcessOf(v).Title))
}
