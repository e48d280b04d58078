package vorgang

import (
	"errors"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// What comes back about a list that we have sent: an APERAK on a row, or a correction.

// rowNumber is the Vorgangsnummer of a row that we send. It leads back to the list and the position.
func rowNumber(v *store.Vorgang, position int) string {
	return v.Vorgangsnummer + "-" + strconv.Itoa(position+1)
}

// lockListOfRow locks the list of ours that holds the row with this number.
func (w *work) lockListOfRow(party, partner, number string) (v *store.Vorgang, position int, err error) {
	list, suffix, _ := strings.Cut(number, "-")
	if position, err = strconv.Atoi(suffix); err != nil || position < 1 || position > maxRows {
		return nil, 0, ErrNotFound
	}
	v, err = w.lockSentList(party, partner, list)
	return v, position - 1, err
}

func (w *work) lockSentList(party, partner, number string) (*store.Vorgang, error) {
	var names []string
	for _, l := range process.Lists {
		names = append(names, l.Name)
	}
	return w.hold(w.tx.LockVorgangByNumber(w.ctx,
		store.Number{Party: party, Partner: partner, Direction: process.Outgoing, Vorgangsnummer: number}, names))
}

// takeRowAperak applies an APERAK that is about one row of a list of ours, and reports whether it is.
// Only the first refusal is an event, since there may be one for every row.
func (w *work) takeRowAperak(m *store.Message, a process.Aperak) (bool, error) {
	v, position, err := w.lockListOfRow(m.Party, m.Partner, a.Vorgangsnummer)
	if errors.Is(err, ErrNotFound) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	m.State = store.MessageMatched
	if len(a.Codes) == 0 {
		return true, nil
	}
	if fresh, err := w.tx.RefuseRow(w.ctx, v.ID, position, refusalText(refusalAnswer("APERAK", a.Codes, a.Texts, nil))); err != nil || !fresh {
		return true, err
	}
	list, err := w.tx.List(w.ctx, v.ID)
	if err != nil {
		return true, err
	}
	list.Refused++
	if err := w.tx.SaveList(w.ctx, list); err != nil || list.Refused > 1 {
		return true, err
	}
	v.Attention = store.AttentionIncomplete
	return true, w.warn(v, "the partner refused rows by APERAK; each shows why")
}

// listEnded keeps a list on a person's desk where something about it is left to do.
func listEnded(w *work, v *store.Vorgang) error {
	if v.Status != process.Completed {
		return nil
	}
	list, err := w.tx.List(w.ctx, v.ID)
	switch {
	case err != nil:
		return err
	case v.Direction == process.Incoming && fields.Text(v.Data, "liste", "referenzListennummer") != "",
		v.Direction == process.Incoming && v.Process == process.Korrekturliste.Name:
		v.Attention = store.AttentionDisputed
		return w.linkToDisputed(v)
	case v.Direction == process.Outgoing && list.LeftOut+list.Refused > 0:
		v.Attention = store.AttentionIncomplete
	}
	return nil
}

// linkToDisputed makes a received correction a child of our list. In the old editions only its rows
// say which that is.
func (w *work) linkToDisputed(v *store.Vorgang) error {
	ours, err := w.lockSentList(v.Party, v.Partner, fields.Text(v.Data, "liste", "referenzListennummer"))
	if errors.Is(err, ErrNotFound) {
		for row, failure := range rowsOf(w.ctx, w.tx.Queries, v.ID, 0) {
			if failure != nil {
				return failure
			}
			if number := fields.Text(row.Data, fields.Referenz); number != "" {
				ours, _, err = w.lockListOfRow(v.Party, v.Partner, number)
				break
			}
		}
	}
	if errors.Is(err, ErrNotFound) {
		v.Warn("", "it refers to no list that we have sent")
		return nil
	} else if err != nil {
		return err
	}
	v.ParentID, v.Step = &ours.ID, "correction/"+v.ID.String()
	return w.event(ours, EventDisputed, "the partner has sent "+v.PID)
}
