package process

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
)

// The families of balancing in power, apart from its lists and orders.
const (
	FamilyMaBiS = "MaBiS"
	// FamilyMaBiSOther holds the rows that are carried and answered, but checked against no register.
	FamilyMaBiSOther = "MaBiS Redispatch und Netzgangzeitreihen"
)

func mabisNotice(name, title string, routes []Route, pids ...string) *Process {
	return &Process{
		Name: name, Title: title, Family: FamilyMaBiS, Sparte: calendar.Strom, Routes: routes, Request: pids,
		Instead: "MaBiS has no Storno; send the opposite message, or a newer one",
	}
}

// answeredBy makes a notice a request, whose answer says yes or no by its code.
func (p *Process) answeredBy(pid string) *Process {
	p.Confirm, p.Reject = []string{pid}, []string{pid}
	p.Answer = Deadline{p.Name + ".answer", calendar.MustRule("end_of_wt:1"), "no source", Assumed}
	return p
}

func (p *Process) withDeadlines(deadlines ...Deadline) *Process {
	p.Deadlines = deadlines
	return p
}

// zpRequest takes the PIDs of today, of UTILMD 5.1c and of 5.1.
func zpRequest(name, title string, pids []string) *Process {
	p := mabisNotice(name, title, []Route{{NB, BIKO}, {UENB, BIKO}, {NB, NB}}, pids...).answeredBy("55064")
	p.Reject = append(p.Reject, "11064", "mabis-zp-antwort")
	p.Objections = map[string]string{pids[1]: p.Reject[1], pids[2]: p.Reject[2]}
	return p
}

var (
	activationPIDs   = []string{"55062", "11062", "mabis-zp-aktivierung"}
	deactivationPIDs = []string{"55063", "11063", "mabis-zp-deaktivierung"}
	zpNoticeRoutes   = []Route{{NB, LF}, {UENB, LF}, {BIKO, BKV}, {BIKO, NB}, {BIKO, UENB}, {UENB, NB}, {UENB, BKV}, {NB, UENB}}
)

// A series may come once these have passed since the activation arrived: on the second Werktag after
// it, and a Netzzeitreihe on the next day.
var (
	ActivationLead    = Deadline{"mabis-zp-aktivierung.leadtime", calendar.MustRule("end_of_wt:1"), "BDEW EBD E_0038, step 3", Primary}
	NZRActivationLead = Deadline{"mabis-zp-aktivierung.leadtime-nzr", calendar.MustRule("end_of_wt:0"), "BDEW EBD E_0008, step 3", Primary}
)

// MaBiS-Zählpunkte and Zuordnungsermächtigungen.
var (
	ZPAktivierung = zpRequest("mabis-zp-aktivierung", "Aktivierung eines MaBiS-Zählpunkts", activationPIDs).
			withDeadlines(ActivationLead, NZRActivationLead)
	ZPDeaktivierung = zpRequest("mabis-zp-deaktivierung", "Deaktivierung eines MaBiS-Zählpunkts", deactivationPIDs)

	ZPAktiviert   = mabisNotice("mabis-zp-aktiviert", "Mitteilung oder Weiterleitung einer Aktivierung", zpNoticeRoutes, activationPIDs...)
	ZPDeaktiviert = mabisNotice("mabis-zp-deaktiviert", "Mitteilung oder Weiterleitung einer Deaktivierung", zpNoticeRoutes, deactivationPIDs...)

	ErmaechtigungAktivierung = mabisNotice("zuordnungsermaechtigung-aktivierung", "Aktivierung einer Zuordnungsermächtigung",
		[]Route{{BKV, NB}}, "55071", "11071")
	ErmaechtigungDeaktivierung = mabisNotice("zuordnungsermaechtigung-deaktivierung", "Deaktivierung einer Zuordnungsermächtigung",
		[]Route{{BKV, NB}}, "55072", "11072")
)

func milestone(name, rule, source string, certainty Certainty) Deadline {
	return Deadline{"bilanzierungsmonat." + name, calendar.MustRule(rule), source, certainty}
}

// The milestones of a Bilanzierungsmonat, counted from that month.
var (
	MonthNZRToNeighbour  = milestone("nzr-nachbar", "wt_of_next_month:5", "Hochfrequenz Fristenkalender, recipients swapped", Assumed)
	MonthNZRToBIKO       = milestone("nzr-biko", "wt_of_next_month:10", "Hochfrequenz Fristenkalender, recipients swapped", Assumed)
	MonthBGSZR           = milestone("bg-szr", "wt_of_next_month:10", "MaBiS 3.10", Secondary)
	MonthBKSZR           = milestone("bk-szr", "wt_of_next_month:12", "MaBiS 3.10", Primary)
	MonthLFSZR           = milestone("lf-szr", "wt_of_next_month:12", "Hochfrequenz Fristenkalender", Secondary)
	MonthProvisionalData = milestone("vorlaeufig-daten", "wt_of_next_month:15", "MaBiS 3.10", Primary)
	MonthProvisional     = milestone("vorlaeufig", "wt_of_next_month:18", "MaBiS 3.10", Primary)
	MonthClearing        = milestone("clearing", "wt_of_next_month:30", "MaBiS 3.10", Primary)
	MonthDZUEClearing    = milestone("dzue-clearing", "wt_of_next_month:34", "MaBiS 3.10", Secondary)
	MonthBKA             = milestone("bka", "wt_of_next_month:42", "MaBiS 3.10", Primary)
	MonthKBKAClearing    = milestone("kbka-clearing", "end_of_month:7", "MaBiS 3.10", Secondary)
	MonthKBKA            = milestone("kbka", "end_of_month:8", "MaBiS 3.10", Secondary)
)

// The statuses of a Summenzeitreihe. Each names its series by Zählpunkt, month and version.
var (
	Pruefmitteilung    = mabisNotice("pruefmitteilung", "Prüfmitteilung an den BIKO", []Route{{BKV, BIKO}, {NB, BIKO}}, "21005")
	PruefmitteilungLF  = mabisNotice("pruefmitteilung-lf-szr", "Prüfmitteilung zur LF-SZR", []Route{{LF, NB}, {LF, UENB}}, "21000")
	PruefmitteilungNZR = mabisNotice("pruefmitteilung-nzr", "Prüfmitteilung zur Netzzeitreihe", []Route{{NB, NB}}, "21001")

	DatenstatusAbsender = mabisNotice("datenstatus-absender", "Datenstatus und Prüfstatus an den Absender der Zeitreihe",
		[]Route{{BIKO, NB}, {BIKO, UENB}}, "21003")
	Datenstatus = mabisNotice("datenstatus", "Datenstatus an den Prüfer der Zeitreihe", []Route{{BIKO, BKV}, {BIKO, NB}}, "21004").
			withDeadlines(MonthNZRToNeighbour, MonthNZRToBIKO, MonthBGSZR, MonthBKSZR, MonthLFSZR, MonthProvisionalData,
			MonthProvisional, MonthClearing, MonthDZUEClearing, MonthBKA, MonthKBKAClearing, MonthKBKA)
	ZeitreiheAbweisung = mabisNotice("zeitreihe-abweisung", "Abweisung einer Summenzeitreihe", []Route{{BIKO, NB}, {BIKO, UENB}}, "21002")
)

func plainRow(name, title string, route Route, request string) *Process {
	p := mabisNotice(name, title, []Route{route}, request)
	p.Family = FamilyMaBiSOther
	return p
}

// decidedBy is answeredBy for an answer whose codes come from one tree.
func (p *Process) decidedBy(pid, tree string) *Process {
	p.CodeLists = []string{tree}
	return p.answeredBy(pid)
}

var mabisOther = []*Process{
	plainRow("aauez-taeglich-aktivierung", "Aktivierung des ZP der täglichen AAÜZ", Route{NB, UENB}, "55197"),
	plainRow("aauez-taeglich-deaktivierung", "Deaktivierung des ZP der täglichen AAÜZ", Route{NB, UENB}, "55198"),
	plainRow("lf-aaszr-aktivierung", "Aktivierung des ZP der LF-AASZR", Route{NB, LF}, "55199"),
	plainRow("lf-aaszr-deaktivierung", "Deaktivierung des ZP der LF-AASZR", Route{NB, LF}, "55200"),

	plainRow("aauez-lf-aktivierung", "Aktivierung des ZP der monatlichen AAÜZ (BKV des LF)", Route{NB, BIKO}, "55203").decidedBy("55204", "E_0071"),
	plainRow("aauez-lf-aktiviert", "Weiterleitung der Aktivierung an den BKV des LF", Route{BIKO, BKV}, "55205"),
	plainRow("aauez-lf-deaktivierung", "Deaktivierung des ZP der monatlichen AAÜZ (BKV des LF)", Route{NB, BIKO}, "55206").decidedBy("55207", "E_0072"),
	plainRow("aauez-lf-deaktiviert", "Weiterleitung der Deaktivierung an den BKV des LF", Route{BIKO, BKV}, "55208"),

	plainRow("aauez-nb-aktivierung", "Aktivierung des ZP der monatlichen AAÜZ (anfordernder NB)", Route{NB, BIKO}, "55209").decidedBy("55210", "E_0078"),
	plainRow("aauez-nb-aktiviert", "Weiterleitung der Aktivierung an den BKV des anfordernden NB", Route{BIKO, BKV}, "55211"),
	plainRow("aauez-nb-deaktivierung", "Deaktivierung des ZP der monatlichen AAÜZ (anfordernder NB)", Route{NB, BIKO}, "55212").decidedBy("55213", "E_0079"),
	plainRow("aauez-nb-deaktiviert", "Weiterleitung der Deaktivierung an den BKV des anfordernden NB", Route{BIKO, BKV}, "55214"),

	plainRow("ngz-zuordnung", "Zuordnung einer Netzgangzeitreihe zur Netzzeitreihe", Route{NB, NB}, "55235").decidedBy("55237", "E_0102"),
	plainRow("ngz-zugeordnet", "Mitteilung der Zuordnung an den ÜNB", Route{NB, UENB}, "55235"),
	plainRow("ngz-zuordnungsende", "Beendigung der Zuordnung einer Netzgangzeitreihe", Route{NB, NB}, "55236").decidedBy("55237", "E_0103"),
	plainRow("ngz-zuordnung-beendet", "Mitteilung der Beendigung an den ÜNB", Route{NB, UENB}, "55236"),
}

var mabisFamily = slices.Concat([]*Process{
	ErmaechtigungAktivierung, ZPAktivierung, ZPAktiviert, ZPDeaktivierung, ZPDeaktiviert, ErmaechtigungDeaktivierung,
	Pruefmitteilung, PruefmitteilungLF, PruefmitteilungNZR, DatenstatusAbsender, Datenstatus, ZeitreiheAbweisung,
}, mabisOther)
