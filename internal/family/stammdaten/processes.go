package stammdaten

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
)

// The headings under which the catalogue lists these processes.
const (
	FamilyStammdaten      = "Stammdaten"
	FamilyGeschaeftsdaten = "Geschäftsdaten"
)

// Meldung is a Stammdatenänderung or Stammdatenanfrage between two roles.
type Meldung struct {
	*process.Process
	Topic *masterdata.Topic
	// Asks marks an Anfrage, which the topic's owner answers with its own values. Any other is a change.
	Asks bool
	// PassedOnAs is the Meldung by which the grid operator asks the owner on the sender's behalf.
	PassedOnAs *Meldung
	// LeadTime is there for data that counts for the Bilanzierung.
	LeadTime process.Deadline
}

// meldungRow is a line of the table from which the Meldungen are made.
type meldungRow struct {
	name, title     string
	from, to        process.Role
	topic           *masterdata.Topic
	request, answer string
	rejection       string // the PID of a no, where the answer's PID does not carry it
	list            string // the code list, where the answer's table has several
	passedOnAs      string
}

// UTILMD AHB Gas 1.0, 5 and 6. The examples run in this order.
var (
	changeRows = []meldungRow{
		{name: "lf", title: "vom LF", from: process.LF, to: process.NB, topic: masterdata.SupplierData, request: "44109", answer: "44111"},
		{
			name: "lf-bila", title: "vom LF, bilanzierungsrelevant", from: process.LF, to: process.NB, topic: masterdata.SupplierBilaData,
			request: "44120", answer: "44121", rejection: "44121",
		},
		{
			name: "nb", title: "vom NB an den LF", from: process.NB, to: process.LF, topic: masterdata.GridData, request: "44112",
			answer: "44115", list: "G_0016",
		},
		{
			name: "nb-an-msb", title: "vom NB an den MSB", from: process.NB, to: process.MSB, topic: masterdata.GridData, request: "44113",
			answer: "44115", list: "G_0017",
		},
		{
			name: "nb-bila", title: "vom NB, bilanzierungsrelevant", from: process.NB, to: process.LF, topic: masterdata.ForecastData,
			request: "44123", answer: "44124", rejection: "44124",
		},
		{
			name: "struktur", title: "der Marktlokationsstruktur", from: process.NB, to: process.LF, topic: masterdata.StructureData,
			request: "44175", answer: "44176", rejection: "44176",
		},
		{
			name: "geraete", title: "vom MSB mit Abhängigkeiten", from: process.MSB, to: process.NB, topic: masterdata.DeviceData,
			request: "44116", answer: "44119", list: "G_0026",
		},
		{
			name: "geraete-an-lf", title: "vom MSB mit Abhängigkeiten, weitergeleitet", from: process.NB, to: process.LF,
			topic: masterdata.DeviceData, request: "44117", answer: "44119", list: "G_0027",
		},
		{
			name: "msb", title: "vom MSB ohne Abhängigkeiten", from: process.MSB, to: process.NB, topic: masterdata.MeterOperatorData,
			request: "44159", answer: "44161", list: "G_0026",
		},
		{
			name: "msb-an-lf", title: "vom MSB ohne Abhängigkeiten, weitergeleitet", from: process.NB, to: process.LF,
			topic: masterdata.MeterOperatorData, request: "44160", answer: "44161", list: "G_0030",
		},
	}
	askRows = []meldungRow{
		{
			name: "lf", title: "an den LF", from: process.NB, to: process.LF, topic: masterdata.SupplierData, request: "44137",
			answer: "44138", rejection: "44138",
		},
		{
			name: "lf-bila", title: "an den LF, bilanzierungsrelevant", from: process.NB, to: process.LF,
			topic: masterdata.SupplierBilaData, request: "44150", answer: "44151", rejection: "44152",
		},
		{
			name: "nb", title: "vom LF an den NB", from: process.LF, to: process.NB, topic: masterdata.GridData, request: "44139",
			answer: "44142", rejection: "44142", list: "G_0031",
		},
		{
			name: "nb-vom-msb", title: "vom MSB an den NB", from: process.MSB, to: process.NB, topic: masterdata.GridData, request: "44140",
			answer: "44142", rejection: "44142", list: "G_0069",
		},
		{
			name: "nb-bila", title: "an den NB, bilanzierungsrelevant", from: process.LF, to: process.NB, topic: masterdata.ForecastData,
			request: "44156", answer: "44157", rejection: "44157",
		},
		{
			name: "struktur", title: "der Marktlokationsstruktur", from: process.LF, to: process.NB, topic: masterdata.StructureData,
			request: "44180", answer: "44181", rejection: "44182",
		},
		{
			name: "geraete", title: "vom LF an den MSB mit Abhängigkeiten", from: process.LF, to: process.NB, topic: masterdata.DeviceData,
			request: "44143", answer: "44145", rejection: "44146", passedOnAs: "geraete-an-msb",
		},
		{
			name: "geraete-an-msb", title: "an den MSB mit Abhängigkeiten, weitergeleitet", from: process.NB, to: process.MSB,
			topic: masterdata.DeviceData, request: "44147", answer: "44149",
		},
		{
			name: "geraete-vom-nb", title: "vom NB an den MSB mit Abhängigkeiten", from: process.NB, to: process.MSB,
			topic: masterdata.DeviceData, request: "44148", answer: "44149",
		},
		{
			name: "msb", title: "vom LF an den MSB ohne Abhängigkeiten", from: process.LF, to: process.NB,
			topic: masterdata.MeterOperatorData, request: "44162", answer: "44163", rejection: "44164", passedOnAs: "msb-an-msb",
		},
		{
			name: "msb-an-msb", title: "an den MSB ohne Abhängigkeiten, weitergeleitet", from: process.NB, to: process.MSB,
			topic: masterdata.MeterOperatorData, request: "44165", answer: "44167", rejection: "44167",
		},
		{
			name: "msb-vom-nb", title: "vom NB an den MSB ohne Abhängigkeiten", from: process.NB, to: process.MSB,
			topic: masterdata.MeterOperatorData, request: "44166", answer: "44167", rejection: "44167",
		},
	}
)

var sendAnotherChange = texts.T("aenderung.instead_of_storno")

// Meldungen lists the changes, and then the Anfragen.
var Meldungen = slices.Concat(changes(), anfragen())

func (r meldungRow) meldung(prefix, title, source string) *Meldung {
	name := prefix + r.name
	e := &Meldung{Topic: r.topic, Process: &process.Process{
		Name: name, Title: title + r.title, Family: FamilyStammdaten, Sparte: calendar.Gas,
		Routes:  []process.Route{{From: r.from, To: r.to}},
		Request: []string{r.request}, Confirm: []string{r.answer},
		Answer: process.NewDeadline(name+".answer", "end_of_wt:10", source, process.Secondary),
	}}
	if r.rejection != "" {
		e.Reject = []string{r.rejection}
	}
	if r.list != "" {
		e.CodeLists = []string{r.list}
	}
	if r.topic.Bila {
		e.LeadTime = process.NewDeadline(name+".leadtime", "earliest_gas_month:1", "BDEW AWH GeLi Gas 1.2, 4.3.2", process.Secondary)
		e.Deadlines = []process.Deadline{e.LeadTime}
	}
	return e
}

func changes() (all []*Meldung) {
	for _, row := range changeRows {
		e := row.meldung("aenderung-", "Stammdatenänderung ", "BDEW AWH GeLi Gas 1.2, 4.3.2")
		e.Silence, e.Instead = process.SilenceIsConsent, sendAnotherChange
		all = append(all, e)
	}
	return all
}

func anfragen() (all []*Meldung) {
	for _, row := range askRows {
		e := row.meldung("anfrage-", "Stammdatenanfrage ", "BDEW AWH GeLi Gas 1.2, 4.4.2")
		e.Asks, e.Instead = true, texts.T("anfrage.instead_of_storno")
		if row.topic.Bila && row.rejection != row.answer { // the answer says ZG4, the rejection ZG0
			e.Reject = append(e.Reject, row.answer)
		}
		all = append(all, e)
	}
	for i, row := range askRows {
		if j := slices.IndexFunc(askRows, func(inner meldungRow) bool { return inner.name == row.passedOnAs }); j >= 0 {
			all[i].PassedOnAs = all[j]
			all[j].Answer = process.NewDeadline(all[j].Answer.Name, "end_of_wt:8", "as in power (GPKE, BK6-20-160)", process.Assumed)
		}
	}
	return all
}

// MeldungOf finds the one whose request has this PID. It is nil for any other PID.
func MeldungOf(pid string) *Meldung {
	if i := slices.IndexFunc(Meldungen, func(e *Meldung) bool { return e.Request[0] == pid }); i >= 0 {
		return Meldungen[i]
	}
	return nil
}

// AenderungGeraete is the meter operator's report of the devices at a Messlokation.
var AenderungGeraete = MeldungOf("44116").Process

// Stammdatenaenderung is a change of the grid operator's own data. It has no message of its own: it
// sends each entitled party the changes that fit.
var Stammdatenaenderung = &process.Process{
	Name: "stammdatenaenderung", Title: "Stammdatenänderung vom NB an alle Berechtigten", Family: FamilyStammdaten, Sparte: calendar.Gas,
	Routes: []process.Route{{From: process.NB, To: process.LF}, {From: process.NB, To: process.MSB}}, Instead: sendAnotherChange,
}

// The Geschäftsdatenanfragen, which ask the grid operator for the present data of a location.
var (
	Geschaeftsdaten    = geschaeftsdaten("geschaeftsdatenanfrage", "Marktlokation", process.LF, "17101", "44035", "G_0049")
	GeschaeftsdatenMSB = geschaeftsdaten("geschaeftsdatenanfrage-msb", "Messlokation", process.MSB, "17126", "44060", "E_3004")
)

func geschaeftsdaten(name, about string, from process.Role, request, answer, list string) *process.Process {
	return &process.Process{
		Name: name, Title: "Geschäftsdatenanfrage zur " + about, Family: FamilyGeschaeftsdaten, Sparte: calendar.Gas,
		Routes:  []process.Route{{From: from, To: process.NB}},
		Request: []string{request}, Confirm: []string{answer}, Reject: []string{"19101"}, CodeLists: []string{list},
		Identified: process.ByCriteria,
		Answer:     process.NewDeadline(name+".answer", "end_of_wt:10", "GeLi Gas 3.0, 4.4", process.Secondary),
		Instead:    texts.T("geschaeftsdaten.instead_of_storno"),
	}
}
