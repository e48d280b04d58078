package balancing

import (
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/process"
)

// The families of balancing in power, apart from its lists and orders.
const (
	FamilyMaBiS = "MaBiS"
	// FamilyMaBiSOther holds the rows that are carried and answered, but checked against no register.
	FamilyMaBiSOther = "MaBiS Redispatch und Netzgangzeitreihen"
)

func mabisNotice(name, title string, routes []process.Route, pids ...string) *process.Process {
	return &process.Process{
		Name: name, Title: title, Family: FamilyMaBiS, Sparte: calendar.Strom, Routes: routes, Request: pids,
		Instead: texts.T("storno.instead_opposite_message"),
	}
}

// answeredBy makes a notice a request, whose answer says yes or no by its code.
func answeredBy(p *process.Process, pid string) *process.Process {
	p.Confirm, p.Reject = []string{pid}, []string{pid}
	p.Answer = process.NewDeadline(p.Name+".answer", "end_of_wt:1", "no source", process.Assumed)
	return p
}

func withDeadlines(p *process.Process, deadlines ...process.Deadline) *process.Process {
	p.Deadlines = deadlines
	return p
}

// zpRequest takes the PIDs of today, of UTILMD 5.1c and of 5.1.
func zpRequest(name, title string, pids []string) *process.Process {
	p := answeredBy(mabisNotice(name, title, []process.Route{{From: process.NB, To: process.BIKO}, {From: process.UENB, To: process.BIKO},
		{From: process.NB, To: process.NB}}, pids...), "55064")
	p.Reject = append(p.Reject, "11064", "mabis-zp-antwort")
	p.Objections = map[string]string{pids[1]: p.Reject[1], pids[2]: p.Reject[2]}
	return p
}

var (
	activationPIDs   = []string{"55062", "11062", "mabis-zp-aktivierung"}
	deactivationPIDs = []string{"55063", "11063", "mabis-zp-deaktivierung"}
	zpNoticeRoutes   = []process.Route{
		{From: process.NB, To: process.LF}, {From: process.UENB, To: process.LF}, {From: process.BIKO, To: process.BKV},
		{From: process.BIKO, To: process.NB}, {From: process.BIKO, To: process.UENB}, {From: process.UENB, To: process.NB},
		{From: process.UENB, To: process.BKV}, {From: process.NB, To: process.UENB},
	}
)

// MaBiS-Zählpunkte and Zuordnungsermächtigungen.
var (
	ZPAktivierung = withDeadlines(zpRequest("mabis-zp-aktivierung", "Aktivierung eines MaBiS-Zählpunkts", activationPIDs),
		mabis.ActivationLead, mabis.NZRActivationLead)
	ZPDeaktivierung = zpRequest("mabis-zp-deaktivierung", "Deaktivierung eines MaBiS-Zählpunkts", deactivationPIDs)

	ZPAktiviert   = mabisNotice("mabis-zp-aktiviert", "Mitteilung oder Weiterleitung einer Aktivierung", zpNoticeRoutes, activationPIDs...)
	ZPDeaktiviert = mabisNotice("mabis-zp-deaktiviert", "Mitteilung oder Weiterleitung einer Deaktivierung", zpNoticeRoutes,
		deactivationPIDs...)

	ErmaechtigungAktivierung = mabisNotice("zuordnungsermaechtigung-aktivierung", "Aktivierung einer Zuordnungsermächtigung",
		[]process.Route{{From: process.BKV, To: process.NB}}, "55071", "11071")
	ErmaechtigungDeaktivierung = mabisNotice("zuordnungsermaechtigung-deaktivierung", "Deaktivierung einer Zuordnungsermächtigung",
		[]process.Route{{From: process.BKV, To: process.NB}}, "55072", "11072")
)

// The statuses of a Summenzeitreihe. Each names its series by Zählpunkt, month and version.
var (
	Pruefmitteilung = mabisNotice("pruefmitteilung", "Prüfmitteilung an den BIKO",
		[]process.Route{{From: process.BKV, To: process.BIKO}, {From: process.NB, To: process.BIKO}}, "21005")
	PruefmitteilungLF = mabisNotice("pruefmitteilung-lf-szr", "Prüfmitteilung zur LF-SZR",
		[]process.Route{{From: process.LF, To: process.NB}, {From: process.LF, To: process.UENB}}, "21000")
	PruefmitteilungNZR = mabisNotice("pruefmitteilung-nzr", "Prüfmitteilung zur Netzzeitreihe",
		[]process.Route{{From: process.NB, To: process.NB}}, "21001")

	DatenstatusAbsender = mabisNotice("datenstatus-absender", "Datenstatus und Prüfstatus an den Absender der Zeitreihe",
		[]process.Route{{From: process.BIKO, To: process.NB}, {From: process.BIKO, To: process.UENB}}, "21003")
	Datenstatus = withDeadlines(mabisNotice("datenstatus", "Datenstatus an den Prüfer der Zeitreihe",
		[]process.Route{{From: process.BIKO, To: process.BKV}, {From: process.BIKO, To: process.NB}}, "21004"), mabis.MonthNZRToNeighbour,
		mabis.MonthNZRToBIKO, mabis.MonthBGSZR, mabis.MonthBKSZR, mabis.MonthLFSZR, mabis.MonthProvisionalData,
		mabis.MonthProvisional, mabis.MonthClearing, mabis.MonthDZUEClearing, mabis.MonthBKA, mabis.MonthKBKAClearing, mabis.MonthKBKA)
	ZeitreiheAbweisung = mabisNotice("zeitreihe-abweisung", "Abweisung einer Summenzeitreihe",
		[]process.Route{{From: process.BIKO, To: process.NB}, {From: process.BIKO, To: process.UENB}}, "21002")
)

func plainRow(name, title string, route process.Route, request string) *process.Process {
	p := mabisNotice(name, title, []process.Route{route}, request)
	p.Family = FamilyMaBiSOther
	return p
}

// decidedBy is answeredBy for an answer whose codes come from one tree.
func decidedBy(p *process.Process, pid, tree string) *process.Process {
	p.CodeLists = []string{tree}
	return answeredBy(p, pid)
}

var mabisOther = []*process.Process{
	plainRow("aauez-taeglich-aktivierung", "Aktivierung des ZP der täglichen AAÜZ", process.Route{From: process.NB, To: process.UENB},
		"55197"),
	plainRow("aauez-taeglich-deaktivierung", "Deaktivierung des ZP der täglichen AAÜZ", process.Route{From: process.NB, To: process.UENB},
		"55198"),
	plainRow("lf-aaszr-aktivierung", "Aktivierung des ZP der LF-AASZR", process.Route{From: process.NB, To: process.LF}, "55199"),
	plainRow("lf-aaszr-deaktivierung", "Deaktivierung des ZP der LF-AASZR", process.Route{From: process.NB, To: process.LF}, "55200"),

	decidedBy(plainRow("aauez-lf-aktivierung", "Aktivierung des ZP der monatlichen AAÜZ (BKV des LF)",
		process.Route{From: process.NB, To: process.BIKO}, "55203"), "55204", "E_0071"),
	plainRow("aauez-lf-aktiviert", "Weiterleitung der Aktivierung an den BKV des LF", process.Route{From: process.BIKO, To: process.BKV},
		"55205"),
	decidedBy(plainRow("aauez-lf-deaktivierung", "Deaktivierung des ZP der monatlichen AAÜZ (BKV des LF)",
		process.Route{From: process.NB, To: process.BIKO}, "55206"), "55207", "E_0072"),
	plainRow("aauez-lf-deaktiviert", "Weiterleitung der Deaktivierung an den BKV des LF",
		process.Route{From: process.BIKO, To: process.BKV}, "55208"),

	decidedBy(plainRow("aauez-nb-aktivierung", "Aktivierung des ZP der monatlichen AAÜZ (anfordernder NB)",
		process.Route{From: process.NB, To: process.BIKO}, "55209"), "55210", "E_0078"),
	plainRow("aauez-nb-aktiviert", "Weiterleitung der Aktivierung an den BKV des anfordernden NB",
		process.Route{From: process.BIKO, To: process.BKV}, "55211"),
	decidedBy(plainRow("aauez-nb-deaktivierung", "Deaktivierung des ZP der monatlichen AAÜZ (anfordernder NB)",
		process.Route{From: process.NB, To: process.BIKO}, "55212"), "55213", "E_0079"),
	plainRow("aauez-nb-deaktiviert", "Weiterleitung der Deaktivierung an den BKV des anfordernden NB",
		process.Route{From: process.BIKO, To: process.BKV}, "55214"),

	decidedBy(plainRow("ngz-zuordnung", "Zuordnung einer Netzgangzeitreihe zur Netzzeitreihe",
		process.Route{From: process.NB, To: process.NB}, "55235"), "55237", "E_0102"),
	plainRow("ngz-zugeordnet", "Mitteilung der Zuordnung an den ÜNB", process.Route{From: process.NB, To: process.UENB}, "55235"),
	decidedBy(plainRow("ngz-zuordnungsende", "Beendigung der Zuordnung einer Netzgangzeitreihe",
		process.Route{From: process.NB, To: process.NB}, "55236"), "55237", "E_0103"),
	plainRow("ngz-zuordnung-beendet", "Mitteilung der Beendigung an den ÜNB", process.Route{From: process.NB, To: process.UENB}, "55236"),
}
