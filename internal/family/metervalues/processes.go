package metervalues

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// FamilyValues is MSCONS, with the requests for it.
const FamilyValues = "Werte"

// Series is a process that carries values.
type Series struct {
	*process.Process
	// Metered says that its locations are Markt- or Messlokationen, which the register should have.
	Metered bool
}

// series makes a row. Further PIDs are those under which MSCONS 2.2c carries the same.
func series(name, title string, sparte calendar.Sparte, pids []string, routes ...process.Route) *Series {
	return &Series{Process: &process.Process{
		Name: name, Title: title, Family: FamilyValues, Sparte: sparte, Routes: routes, Request: pids,
		Instead: texts.T("storno.instead_corrected_values"),
	}}
}

func (s *Series) metered() *Series {
	s.Metered = true
	return s
}

func pid(pids ...string) []string { return pids }

// The values of gas.
var (
	ZaehlerstandGas = series("zaehlerstand-gas", "Zählerstand (Gas)", calendar.Gas, pid("13002"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.NB, To: process.LF}, process.Route{From: process.LF,
			To: process.NB}, process.Route{From: process.NB, To: process.MSB}, process.Route{From: process.NB, To: process.NB}).metered()
	Gasbeschaffenheit = series("gasbeschaffenheit", "Gasbeschaffenheit", calendar.Gas, pid("13007"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.NB, To: process.LF},
		process.Route{From: process.NB, To: process.NB}).metered()
	LastgangGas = series("lastgang-gas", "Lastgang (Gas)", calendar.Gas, pid("13008", "13001", "13004"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.NB, To: process.LF},
		process.Route{From: process.NB, To: process.MSB}, process.Route{From: process.NB, To: process.NB}).metered()
	EnergiemengeGas = series("energiemenge-gas", "Energiemenge (Gas)", calendar.Gas, pid("13009"),
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.MSB, To: process.NB},
		process.Route{From: process.NB, To: process.MSB}).metered()
)

// The values of power. From the grid operator to the supplier, readings and load profiles travel only in 2.2c.
var (
	ZaehlerstandStrom = series("zaehlerstand-strom", "Zählerstand (Strom)", calendar.Strom, pid("13017", "13002"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.MSB, To: process.LF},
		process.Route{From: process.MSB, To: process.MSB}, process.Route{From: process.LF, To: process.MSB},
		process.Route{From: process.NB, To: process.MSB}, process.Route{From: process.NB, To: process.LF}).metered()
	LastgangMesslokation = series("lastgang-messlokation", "Lastgang einer Messlokation, eines Netzkoppelpunkts oder einer Netzlokation",
		calendar.Strom, pid("13018", "13008", "13001", "13004"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.MSB, To: process.LF},
		process.Route{From: process.MSB, To: process.MSB}, process.Route{From: process.NB, To: process.NB},
		process.Route{From: process.NB, To: process.UENB}, process.Route{From: process.NB, To: process.LF}).metered()
	LastgangMarktlokation = series("lastgang-marktlokation", "Lastgang einer Marktlokation oder Tranche", calendar.Strom,
		pid("13025", "13008"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.MSB, To: process.LF},
		process.Route{From: process.MSB, To: process.UENB}).metered()
	EnergiemengeStrom = series("energiemenge-strom", "Energiemenge (Strom)", calendar.Strom, pid("13019", "13009"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.MSB, To: process.LF},
		process.Route{From: process.NB, To: process.LF}).metered()
	Leistungsmaximum = series("leistungsmaximum", "Energiemenge und Leistungsmaximum", calendar.Strom, pid("13016"),
		process.Route{From: process.MSB, To: process.NB}, process.Route{From: process.MSB, To: process.LF},
		process.Route{From: process.NB, To: process.LF}).metered()
	Vorjahreswerte = series("vorjahreswerte", "Arbeit und Leistungsmaximum im Kalenderjahr vor Lieferbeginn", calendar.Strom, pid("13015"),
		process.Route{From: process.NB, To: process.LF})
	WerteTyp2 = series("werte-typ-2", "Werte nach Typ 2", calendar.Strom, pid("13027"), process.Route{From: process.MSB, To: process.NB},
		process.Route{From: process.MSB, To: process.LF}).metered()
	POGGrundlage = series("pog-grundlage", "Grundlage der POG-Ermittlung", calendar.Strom, pid("13028"),
		process.Route{From: process.NB, To: process.MSB}).metered()
)

// The series of MaBiS, and the Mehr-/Mindermengen.
var (
	Summenzeitreihe = series("summenzeitreihe", "Summenzeitreihe", calendar.Strom, pid("13003"),
		process.Route{From: process.NB, To: process.BIKO}, process.Route{From: process.UENB, To: process.BIKO},
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.UENB, To: process.LF}, process.Route{From: process.NB,
			To: process.NB}, process.Route{From: process.NB, To: process.UENB}, process.Route{From: process.BIKO, To: process.BKV},
		process.Route{From: process.BIKO, To: process.NB}, process.Route{From: process.BIKO, To: process.UENB},
		process.Route{From: process.UENB, To: process.NB}, process.Route{From: process.UENB, To: process.BKV})
	EEGUeberfuehrung = series("eeg-ueberfuehrungszeitreihe", "EEG-Überführungszeitreihe", calendar.Strom, pid("13005"),
		process.Route{From: process.BIKO, To: process.BKV}, process.Route{From: process.BIKO, To: process.NB})
	NormiertesProfil = series("normiertes-profil", "Normiertes Profil", calendar.Strom, pid("13010"),
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.NB, To: process.MSB},
		process.Route{From: process.NB, To: process.UENB})
	Profilschar = series("profilschar", "Profilschar", calendar.Strom, pid("13011"), process.Route{From: process.NB, To: process.LF},
		process.Route{From: process.NB, To: process.MSB})
	TEPReferenzwerte = series("tep-referenzwerte", "Vergangenheitswerte für TEP mit Referenzmessung", calendar.Strom, pid("13012"),
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.NB, To: process.MSB})
	Allokationsliste = series("allokationsliste", "Marktlokationsscharfe Allokationsliste", calendar.Gas, pid("13013"),
		process.Route{From: process.NB, To: process.LF}).metered()
	BilanzierteMenge = series("bilanzierte-menge", "Marktlokationsscharfe bilanzierte Menge", "", pid("13014"),
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.UENB, To: process.NB}).metered()
)

// The series of Redispatch.
var (
	AusfallarbeitUeberfuehrung = series("ausfallarbeit-ueberfuehrungszeitreihe", "Ausfallarbeitsüberführungszeitreihe", calendar.Strom,
		pid("13020"), process.Route{From: process.NB, To: process.UENB}, process.Route{From: process.NB, To: process.BIKO},
		process.Route{From: process.UENB, To: process.BIKO}, process.Route{From: process.BIKO, To: process.BKV},
		process.Route{From: process.BIKO, To: process.NB})
	Wetterdaten = series("meteorologische-daten", "Meteorologische Daten", calendar.Strom, pid("13021"),
		process.Route{From: process.NB, To: process.NB})
	AusfallarbeitEinzel = series("ausfallarbeit-einzelzeitreihe", "Einzelzeitreihe Ausfallarbeit", calendar.Strom, pid("13022"),
		process.Route{From: process.NB, To: process.LF}, process.Route{From: process.NB, To: process.NB})
	AusfallarbeitSumme = series("ausfallarbeit-summenzeitreihe", "Ausfallarbeitssummenzeitreihe", calendar.Strom, pid("13023"),
		process.Route{From: process.NB, To: process.LF})
	AusfallarbeitEEG = series("ausfallarbeit-eeg-zeitreihe", "EEG-Überführungszeitreihe aufgrund von Ausfallarbeit", calendar.Strom,
		pid("13026"), process.Route{From: process.BIKO, To: process.BKV}, process.Route{From: process.BIKO, To: process.NB})
)

// AllSeries lists the processes that carry values.
var AllSeries = []*Series{
	ZaehlerstandGas, Gasbeschaffenheit, LastgangGas, EnergiemengeGas,
	ZaehlerstandStrom, LastgangMesslokation, LastgangMarktlokation, EnergiemengeStrom, Leistungsmaximum, Vorjahreswerte, WerteTyp2,
	POGGrundlage,
	Summenzeitreihe, EEGUeberfuehrung, NormiertesProfil, Profilschar, TEPReferenzwerte, Allokationsliste, BilanzierteMenge,
	AusfallarbeitUeberfuehrung, Wetterdaten, AusfallarbeitEinzel, AusfallarbeitSumme, AusfallarbeitEEG,
}

// SeriesNamed finds a process that carries values, by its name or today's PID.
func SeriesNamed(name string) (*Series, bool) {
	if i := slices.IndexFunc(AllSeries, func(s *Series) bool { return s.Name == name || s.PID() == name }); i >= 0 {
		return AllSeries[i], true
	}
	return nil, false
}

// PID is the Prüfidentifikator in today's edition.
func (s *Series) PID() string { return s.Request[0] }

// SeriesProcesses lists the rows of AllSeries.
func SeriesProcesses() (rows []*process.Process) {
	for _, s := range AllSeries {
		rows = append(rows, s.Process)
	}
	return rows
}

// WerteStorno withdraws one MSCONS. 2.2c has one under any PID, which is taken as this too.
var WerteStorno = &process.Process{
	Name: "werte-storno", Title: "Storno von Werten", Family: FamilyValues, Request: pid("13006"),
	Routes: []process.Route{
		{From: process.MSB, To: process.NB}, {From: process.NB, To: process.LF}, {From: process.LF, To: process.NB},
		{From: process.MSB, To: process.LF}, {From: process.MSB, To: process.MSB}, {From: process.MSB, To: process.UENB}, {From: process.LF,
			To: process.MSB}, {From: process.NB, To: process.MSB}, {From: process.NB, To: process.NB}, {From: process.NB, To: process.UENB},
		{From: process.NB, To: process.BIKO}, {From: process.UENB, To: process.BIKO}, {From: process.UENB, To: process.LF},
		{From: process.UENB, To: process.NB}, {From: process.UENB, To: process.BKV}, {From: process.BIKO, To: process.BKV},
		{From: process.BIKO, To: process.NB}, {From: process.BIKO, To: process.UENB},
	},
	Instead: texts.T("storno.instead_replay_values"),
}

// WerteAblage stores values without sending them, for the requests and subscriptions that they answer.
var WerteAblage = &process.Process{
	Name: "werte-ablage", Title: "Werte ablegen, ohne sie zu senden", Family: FamilyValues,
	Routes: []process.Route{
		{From: process.NB, To: process.NB}, {From: process.MSB, To: process.MSB}, {From: process.LF, To: process.LF},
		{From: process.BIKO, To: process.BIKO}, {From: process.UENB, To: process.UENB},
	},
	Instead: texts.T("storno.instead_resolve_kept_values"),
}
