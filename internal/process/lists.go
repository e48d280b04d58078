package process

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
)

// FamilyLists is the lists of both Sparten, and the orders for them.
const FamilyLists = "Listen"

// List is a process whose request is a list: one Vorgang, however many rows and files it has.
type List struct {
	*Process
	// Correction is the process that disputes rows of the list, and Window how long that may be sent.
	// In gas the window opens with the list's arrival, in power with the list's month.
	Correction *Process
	Window     Deadline
	// Trees are the decision trees whose codes a Korrekturliste carries.
	Trees []Tree
	// Sum names the fields that all rows of one list share. The register is searched by them.
	Sum []string
	// AnyEdition sends the list in an edition that has it, where the partner's edition has none.
	AnyEdition bool
}

// Tree gives the codes of one decision tree for the three kinds of difference.
type Tree struct {
	Name       string
	Sender     Role // of the list
	Subscribed bool

	Missing, Surplus, Different string
}

// PartsDeadline is how long the parts of a split list may take, from the first that arrives.
var PartsDeadline = Deadline{"liste.parts", calendar.MustRule("hours:6"), "no source; the Frist of a CONTRL", Assumed}

// BestandslisteDay ends with the day on which the grid operator sends next month's Bestandsliste.
var BestandslisteDay = Deadline{"bestandsliste.send", calendar.MustRule("wt_of_month:16"), "Hochfrequenz Fristenkalender", Secondary}

func listRow(name, title string, sparte calendar.Sparte, routes []Route, pids ...string) *Process {
	return &Process{
		Name: name, Title: title, Family: FamilyLists, Sparte: sparte, Routes: routes, Request: pids,
		Deadlines: []Deadline{PartsDeadline}, Instead: "a list that was sent cannot be cancelled; send a new one",
	}
}

func powerList(name, title string, routes []Route, pids ...string) *List {
	return &List{Process: listRow(name, title, calendar.Strom, routes, pids...)}
}

// correctedBy gives a list its correction. Unless that is sent in time, the list stands.
func (l *List) correctedBy(correction *Process, window Deadline, trees ...Tree) *List {
	window.Name = l.Name + ".correction"
	l.Correction, l.Window, l.Trees = correction, window, trees
	l.Deadlines = append(l.Deadlines, window)
	return l
}

func (l *List) summedBy(names ...string) *List {
	l.Sum = names
	return l
}

func (l *List) inAnyEdition() *List {
	l.AnyEdition = true
	return l
}

var clearingWindow = Deadline{Rule: calendar.MustRule("wt_of_next_month:30"), Source: "the end of the clearing, MaBiS 3.10", Certainty: Assumed}

// The gas list, and the change that the supplier asks for in one of its rows.
var (
	Bestandsliste = func() *List {
		l := &List{Process: listRow("bestandsliste", "Bestandsliste", calendar.Gas, []Route{{NB, LF}}, "44019")}
		l.Deadlines = append(l.Deadlines, BestandslisteDay)
		return l.correctedBy(BestandslisteAenderung, Deadline{Rule: calendar.MustRule("end_of_wt:3"), Source: "no source", Certainty: Assumed})
	}()

	BestandslisteAenderung = &Process{
		Name: "bestandsliste-aenderung", Title: "Änderungsmeldung zur Bestandsliste", Family: FamilyLists, Sparte: calendar.Gas,
		Routes:  []Route{{LF, NB}},
		Request: []string{"44020"}, Confirm: []string{"44021"}, Reject: []string{"44021"},
		Answer:  Deadline{"bestandsliste-aenderung.answer", calendar.MustRule("end_of_wt:3"), "no source", Assumed},
		Bundled: true, Instead: "send another Änderungsmeldung with the right data",
	}
)

// The MaBiS lists. The PIDs after the first are those of UTILMD 5.1c and 5.1.
var (
	Lieferantenclearingliste = powerList("lieferantenclearingliste", "Lieferantenclearingliste",
		[]Route{{NB, LF}, {UENB, LF}}, "55065", "11065", "lieferantenclearingliste").
		summedBy("bilanzkreis", "bilanzierungsgebiet", "zeitreihentypen").
		correctedBy(Korrekturliste.Process, clearingWindow,
			Tree{"E_0047", NB, false, "A04", "A05", "A07"}, Tree{"E_0049", NB, true, "A03", "A04", "A07"},
			Tree{"E_0014", UENB, false, "A04", "A05", "A07"}, Tree{"E_0004", UENB, true, "A03", "A04", "A06"})
	Korrekturliste = powerList("korrekturliste", "Korrekturliste zur Lieferantenclearingliste",
		[]Route{{LF, NB}, {LF, UENB}}, "55066", "11066", "korrekturliste")

	Bilanzkreiszuordnungsliste = powerList("bilanzkreiszuordnungsliste", "Bilanzkreiszuordnungsliste",
		[]Route{{NB, BKV}, {UENB, BKV}}, "55067", "11067", "bilanzkreiszuordnungsliste")
	ClearinglisteDZR   = powerList("clearingliste-dzr", "Clearingliste DZR", []Route{{BIKO, NB}, {BIKO, UENB}}, "55069", "11069")
	ClearinglisteBAS   = powerList("clearingliste-bas", "Clearingliste BAS", []Route{{BIKO, BKV}}, "55070", "11070")
	Profildefinitionen = powerList("profildefinitionen", "Profildefinitionen", []Route{{NB, LF}, {NB, MSB}, {NB, UENB}}, "55073", "11073")
	Neuzuordnung       = powerList("neuzuordnung", "Neuzuordnung der Zählpunkte (UTILMD 5.1)", []Route{{NB, LF}}, "neuzuordnung").inAnyEdition()

	Gebietsclearingliste = powerList("bilanzierungsgebietsclearingliste", "Bilanzierungsgebietsclearingliste", []Route{{UENB, NB}}, "55195").
				inAnyEdition().summedBy("bilanzierungsgebiet", "zeitreihentypen", "aggregationsverantwortung").
				correctedBy(GebietsclearingAntwort.Process, clearingWindow,
			Tree{"E_0017", UENB, false, "A04", "A06", "A07"}, Tree{"E_0052", UENB, true, "A03", "A05", "A06"})
	GebietsclearingAntwort = powerList("bilanzierungsgebietsclearingliste-antwort", "Antwort auf die Bilanzierungsgebietsclearingliste",
		[]Route{{NB, UENB}}, "55196").inAnyEdition()

	Ausfallarbeitsliste = powerList("ausfallarbeitsclearingliste", "Lieferantenausfallarbeitsclearingliste", []Route{{NB, LF}}, "55201").
				correctedBy(AusfallarbeitKorrektur.Process, clearingWindow,
			Tree{"E_0097", NB, false, "A04", "A05", "A07"}, Tree{"E_0096", NB, true, "A03", "A04", "A06"})
	AusfallarbeitKorrektur = powerList("ausfallarbeit-korrekturliste", "Korrekturliste zur Lieferantenausfallarbeitsclearingliste",
		[]Route{{LF, NB}}, "55202")

	DZUEListe   = powerList("dzue-liste", "Liste zum Deltazeitreihenübertrag", []Route{{UENB, NB}}, "55223")
	DZUEAntwort = powerList("dzue-liste-antwort", "Antwort auf die Liste zum Deltazeitreihenübertrag", []Route{{NB, UENB}}, "55224")
)

// Lists holds every list, each before its correction.
var Lists = []*List{
	Bestandsliste, Lieferantenclearingliste, Korrekturliste, Bilanzkreiszuordnungsliste, ClearinglisteDZR, ClearinglisteBAS,
	Profildefinitionen, Neuzuordnung, Gebietsclearingliste, GebietsclearingAntwort, Ausfallarbeitsliste, AusfallarbeitKorrektur,
	DZUEListe, DZUEAntwort,
}

var listFamily = func() (rows []*Process) {
	for _, o := range Orders {
		rows = append(rows, o.Process)
	}
	for _, l := range Lists {
		rows = append(rows, l.Process)
	}
	return append(rows, BestandslisteAenderung, AnforderungAusfallarbeit, ProfilReklamation)
}()

// ListOf reports whether a process is a list.
func ListOf(p *Process) (*List, bool) {
	if i := slices.IndexFunc(Lists, func(l *List) bool { return l.Process == p }); i >= 0 {
		return Lists[i], true
	}
	return nil, false
}

// oldCodes are those of UTILMD 5.1c and 5.1, which have no decision trees.
var oldCodes = Tree{Missing: "Z15", Surplus: "Z50", Different: "Z49"}

// TreeFor picks the codes of a correction that is written by the table of that PID. A sender whose
// role is not known is taken for the usual one.
func (l *List) TreeFor(pid string, sender Role, subscribed bool) Tree {
	if pid != l.Correction.Request[0] {
		return oldCodes
	}
	if !l.SentBy(sender) {
		sender = l.Routes[0].From
	}
	for _, t := range l.Trees {
		if t.Sender == sender && t.Subscribed == subscribed {
			return t
		}
	}
	return Tree{}
}
