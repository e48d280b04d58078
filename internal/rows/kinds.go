package rows

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyLists is the lists of both Sparten, and the orders for them.
const FamilyLists = "Listen"

// List is a process whose request is a list: one Vorgang, however many rows and files it has.
type List struct {
	*process.Process
	// Correction is the process that disputes rows of the list, and Window how long that may be sent.
	// In gas the window opens with the list's arrival, in power with the list's month.
	Correction *process.Process
	Window     process.Deadline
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
	Sender     process.Role // of the list
	Subscribed bool

	Missing, Surplus, Different string
}

// PartsDeadline is how long the parts of a split list may take, from the first that arrives.
var PartsDeadline = process.NewDeadline("liste.parts", "hours:6", "no source; the Frist of a CONTRL", process.Assumed)

// BestandslisteDay ends with the day on which the grid operator sends next month's Bestandsliste.
var BestandslisteDay = process.NewDeadline("bestandsliste.send", "wt_of_month:16", "Hochfrequenz Fristenkalender", process.Secondary)

func listRow(name, title string, sparte calendar.Sparte, routes []process.Route, pids ...string) *process.Process {
	return &process.Process{
		Name: name, Title: title, Family: FamilyLists, Sparte: sparte, Routes: routes, Request: pids,
		Deadlines: []process.Deadline{PartsDeadline}, Instead: texts.T("storno.instead_new_list"),
	}
}

func powerList(name, title string, routes []process.Route, pids ...string) *List {
	return &List{Process: listRow(name, title, calendar.Strom, routes, pids...)}
}

// correctedBy gives a list its correction. Unless that is sent in time, the list stands.
func (l *List) correctedBy(correction *process.Process, window process.Deadline, trees ...Tree) *List {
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

var clearingWindow = process.Deadline{
	Rule: calendar.MustRule("wt_of_next_month:30"), Source: "the end of the clearing, MaBiS 3.10", Certainty: process.Assumed,
}

// The gas list, and the change that the supplier asks for in one of its rows.
var (
	Bestandsliste = func() *List {
		l := &List{
			Process: listRow("bestandsliste", "Bestandsliste", calendar.Gas, []process.Route{{From: process.NB, To: process.LF}}, "44019"),
		}
		l.Deadlines = append(l.Deadlines, BestandslisteDay)
		return l.correctedBy(BestandslisteAenderung, process.Deadline{
			Rule: calendar.MustRule("end_of_wt:3"), Source: "no source", Certainty: process.Assumed,
		})
	}()

	BestandslisteAenderung = &process.Process{
		Name: "bestandsliste-aenderung", Title: "Änderungsmeldung zur Bestandsliste", Family: FamilyLists, Sparte: calendar.Gas,
		Routes:  []process.Route{{From: process.LF, To: process.NB}},
		Request: []string{"44020"}, Confirm: []string{"44021"}, Reject: []string{"44021"},
		Answer:  process.NewDeadline("bestandsliste-aenderung.answer", "end_of_wt:3", "no source", process.Assumed),
		Bundled: true, Instead: texts.T("storno.instead_new_aenderungsmeldung"),
	}
)

// The MaBiS lists. The PIDs after the first are those of UTILMD 5.1c and 5.1.
var (
	Lieferantenclearingliste = powerList("lieferantenclearingliste", "Lieferantenclearingliste",
		[]process.Route{{From: process.NB, To: process.LF}, {From: process.UENB, To: process.LF}}, "55065", "11065",
		"lieferantenclearingliste").
		summedBy(fields.Bilanzkreis, fields.Bilanzierungsgebiet, fields.Zeitreihentypen).
		correctedBy(Korrekturliste.Process, clearingWindow,
			Tree{"E_0047", process.NB, false, "A04", "A05", "A07"}, Tree{"E_0049", process.NB, true, "A03", "A04", "A07"},
			Tree{"E_0014", process.UENB, false, "A04", "A05", "A07"}, Tree{"E_0004", process.UENB, true, "A03", "A04", "A06"})
	Korrekturliste = powerList("korrekturliste", "Korrekturliste zur Lieferantenclearingliste",
		[]process.Route{{From: process.LF, To: process.NB}, {From: process.LF, To: process.UENB}}, "55066", "11066", "korrekturliste")

	Bilanzkreiszuordnungsliste = powerList("bilanzkreiszuordnungsliste", "Bilanzkreiszuordnungsliste",
		[]process.Route{{From: process.NB, To: process.BKV}, {From: process.UENB, To: process.BKV}}, "55067", "11067",
		"bilanzkreiszuordnungsliste")
	ClearinglisteDZR = powerList("clearingliste-dzr", "Clearingliste DZR",
		[]process.Route{{From: process.BIKO, To: process.NB}, {From: process.BIKO, To: process.UENB}}, "55069", "11069")
	ClearinglisteBAS = powerList("clearingliste-bas", "Clearingliste BAS", []process.Route{{From: process.BIKO, To: process.BKV}},
		"55070", "11070")
	Profildefinitionen = powerList("profildefinitionen", "Profildefinitionen", []process.Route{{From: process.NB, To: process.LF},
		{From: process.NB, To: process.MSB}, {From: process.NB, To: process.UENB}}, "55073", "11073")
	Neuzuordnung = powerList("neuzuordnung", "Neuzuordnung der Zählpunkte (UTILMD 5.1)",
		[]process.Route{{From: process.NB, To: process.LF}}, "neuzuordnung").inAnyEdition()

	Gebietsclearingliste = powerList("bilanzierungsgebietsclearingliste", "Bilanzierungsgebietsclearingliste",
		[]process.Route{{From: process.UENB, To: process.NB}}, "55195").
		inAnyEdition().summedBy(fields.Bilanzierungsgebiet, fields.Zeitreihentypen, fields.Aggregationsverantwortung).
		correctedBy(GebietsclearingAntwort.Process, clearingWindow,
			Tree{"E_0017", process.UENB, false, "A04", "A06", "A07"}, Tree{"E_0052", process.UENB, true, "A03", "A05", "A06"})
	GebietsclearingAntwort = powerList("bilanzierungsgebietsclearingliste-antwort", "Antwort auf die Bilanzierungsgebietsclearingliste",
		[]process.Route{{From: process.NB, To: process.UENB}}, "55196").inAnyEdition()

	Ausfallarbeitsliste = powerList("ausfallarbeitsclearingliste", "Lieferantenausfallarbeitsclearingliste",
		[]process.Route{{From: process.NB, To: process.LF}}, "55201").
		correctedBy(AusfallarbeitKorrektur.Process, clearingWindow,
			Tree{"E_0097", process.NB, false, "A04", "A05", "A07"}, Tree{"E_0096", process.NB, true, "A03", "A04", "A06"})
	AusfallarbeitKorrektur = powerList("ausfallarbeit-korrekturliste", "Korrekturliste zur Lieferantenausfallarbeitsclearingliste",
		[]process.Route{{From: process.LF, To: process.NB}}, "55202")

	DZUEListe = powerList("dzue-liste", "Liste zum Deltazeitreihenübertrag", []process.Route{{From: process.UENB, To: process.NB}},
		"55223")
	DZUEAntwort = powerList("dzue-liste-antwort", "Antwort auf die Liste zum Deltazeitreihenübertrag",
		[]process.Route{{From: process.NB, To: process.UENB}}, "55224")
)

// Lists holds every list, each before its correction.
var Lists = []*List{
	Bestandsliste, Lieferantenclearingliste, Korrekturliste, Bilanzkreiszuordnungsliste, ClearinglisteDZR, ClearinglisteBAS,
	Profildefinitionen, Neuzuordnung, Gebietsclearingliste, GebietsclearingAntwort, Ausfallarbeitsliste, AusfallarbeitKorrektur,
	DZUEListe, DZUEAntwort,
}

// ListOf reports whether a process is a list.
func ListOf(p *process.Process) (*List, bool) {
	if i := slices.IndexFunc(Lists, func(l *List) bool { return l.Process == p }); i >= 0 {
		return Lists[i], true
	}
	return nil, false
}

// oldCodes are those of UTILMD 5.1c and 5.1, which have no decision trees.
var oldCodes = Tree{Missing: "Z15", Surplus: "Z50", Different: "Z49"}

// TreeFor picks the codes of a correction that is written by the table of that PID. A sender whose
// role is not known is taken for the usual one.
func (l *List) TreeFor(pid string, sender process.Role, subscribed bool) Tree {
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
