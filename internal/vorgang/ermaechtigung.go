package vorgang

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// A Zuordnungsermächtigung lets a supplier use a BKV's Bilanzkreis in one Bilanzierungsgebiet, for one
// type of series. It gets no answer, so what speaks against it is a warning.
func init() {
	h := handling{receiver: ermaechtigungReceiver, check: checkErmaechtigung, ended: ermaechtigungEnded}
	handlings[process.ErmaechtigungAktivierung], handlings[process.ErmaechtigungDeaktivierung] = h, h
}

func ermaechtigungReceiver(w *work, party config.Party, data ahb.Data) (string, error) {
	areas, err := w.tx.Areas(w.ctx, party.ID)
	at, _ := switchDate(data)
	return areas.GridOperator(mabis.SeriesOf(data), at, ""), err
}

func checkErmaechtigung(w *work, v *store.Vorgang) (verdict process.Verdict, err error) {
	areas, err := w.tx.Areas(w.ctx, v.Party)
	if err != nil {
		return verdict, err
	}
	series := mabis.SeriesOf(v.Data)
	at, on := switchDate(v.Data)
	judge := func(check string, evaluated, holds bool, otherwise string) {
		switch {
		case !evaluated:
			verdict.Skip(check, "the balancing register has no such entries")
		case holds:
			verdict.Pass(check)
		default:
			verdict.Checks = append(verdict.Checks, process.Check{Name: check, Text: otherwise})
			v.Warn("", otherwise)
		}
	}
	if on {
		judge("bilanzierungsgebiet", len(areas.Gebiete) > 0, areas.GridOperator(series, at, "") == v.Party,
			"the Bilanzierungsgebiet is not ours on that date")
		judge("bilanzkreis", len(areas.Bilanzkreise) > 0, areas.BKV(series.Bilanzkreis, at) == v.Partner,
			"our register does not have the sender as the BKV of that Bilanzkreis")
		return verdict, nil
	}
	links, err := w.tx.Links(w.ctx, store.LinkFilter{Party: v.Party, Ermaechtigungen: true, Tuple: series.Tuple(), Partner: v.Partner},
		store.Page{Limit: store.NoLimit})
	judge("in-force", true, slices.ContainsFunc(links, func(l mabis.Link) bool { return l.Contains(at) }),
		"no such Zuordnungsermächtigung is in force on that date")
	return verdict, err
}

func ermaechtigungEnded(w *work, v *store.Vorgang) error {
	if err := w.tx.RemoveSwitch(w.ctx, v.ID); err != nil || !takesEffect(v) {
		return err
	}
	return w.tx.AddLink(w.ctx, v.Party, linkOf(v, mabis.SeriesOf(v.Data)), "")
}
