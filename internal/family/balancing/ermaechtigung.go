package balancing

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func ermaechtigungReceiver(w *vorgang.Work, party config.Party, data ahb.Data) (string, error) {
	areas, err := w.DB.Areas(w.Ctx, party.ID)
	at, _ := switchDate(data)
	return areas.GridOperator(mabis.SeriesOf(data), at, ""), err
}

func checkErmaechtigung(w *vorgang.Work, v *store.Vorgang) (verdict process.Verdict, err error) {
	areas, err := w.DB.Areas(w.Ctx, v.Party)
	if err != nil {
		return verdict, err
	}
	series := mabis.SeriesOf(v.Data)
	at, on := switchDate(v.Data)
	judge := func(check string, evaluated, holds bool, otherwise say.Text) {
		switch {
		case !evaluated:
			verdict.Skip(check, texts.T("balancing_register.no_entries"))
		case holds:
			verdict.Pass(check)
		default:
			verdict.Checks = append(verdict.Checks, process.Check{Name: check}.Saying(otherwise))
			v.Warn("", otherwise)
		}
	}
	if on {
		judge("bilanzierungsgebiet", len(areas.Gebiete) > 0, areas.GridOperator(series, at, "") == v.Party,
			texts.T("ermaechtigung.gebiet_not_ours"))
		judge("bilanzkreis", len(areas.Bilanzkreise) > 0, areas.BKV(series.Bilanzkreis, at) == v.Partner,
			texts.T("ermaechtigung.sender_not_bkv"))
		return verdict, nil
	}
	links, err := w.DB.Links(w.Ctx, store.LinkFilter{Party: v.Party, Ermaechtigungen: true, Tuple: series.Tuple(), Partner: v.Partner},
		store.Page{Limit: store.NoLimit})
	judge("in-force", true, slices.ContainsFunc(links, func(l mabis.Link) bool { return l.Contains(at) }),
		texts.T("ermaechtigung.not_in_force"))
	return verdict, err
}

func ermaechtigungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if err := w.DB.RemoveSwitch(w.Ctx, v.ID); err != nil || !vorgang.TakesEffect(v) {
		return err
	}
	return w.DB.AddLink(w.Ctx, v.Party, linkOf(v, mabis.SeriesOf(v.Data)), "")
}
