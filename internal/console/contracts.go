package console

import (
	"github.com/makoflow/makoflow/internal/register"
)

// contractRow is a contract in words, for the time in which it stands behind an assignment.
type contractRow struct {
	register.Assignment
	Customer, MinimumTerm, Notice, Renewal string
}

// contractsAt lists the contracts at some locations. Parts of an assignment that differ only in their data count once.
func (l language) contractsAt(locations ...*register.Location) (rows []contractRow) {
	for _, location := range locations {
		for _, a := range location.Assignments {
			if a.Contract == (register.Contract{}) {
				continue
			}
			if last := len(rows) - 1; last >= 0 && rows[last].Contract == a.Contract && rows[last].Holder == a.Holder &&
				rows[last].To.Equal(a.From) {
				rows[last].To, rows[last].Customer = a.To, customerOf(a.Data)
				continue
			}
			row := contractRow{
				Assignment: a, Customer: customerOf(a.Data), MinimumTerm: typedTime(a.Terms.MinimumTerm),
				Notice: l.noticeInWords(a.Terms.Notice),
			}
			if a.Terms.Renewal > 0 {
				row.Renewal = l.say(texts.T("contracts.renewed").WithInt("count", a.Terms.Renewal))
			} else if a.Terms.Known() {
				row.Renewal = l.say(texts.T("contracts.open_ended"))
			}
			rows = append(rows, row)
		}
	}
	return rows
}
