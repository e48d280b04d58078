package process

import (
	"slices"

	"github.com/makoflow/makoflow/internal/calendar"
)

// FamilyValues is MSCONS, with the requests for it.
const FamilyValues = "Werte"

// Series is a process that carries values.
type Series struct {
	*Process
	// Metered says that its locations are Markt- or Messlokationen, which the register should have.
	Metered bool
}

// series makes a row. Further PIDs are those under which MSCONS 2.2c carries the same.
func series(name, title string, sparte calendar.Sparte, pids []string, routes ...Route) *Series {
	return &Series{Process: &Process{
		Name: name, Title: title, Family: FamilyValues, Sparte: sparte, Routes: routes, Request: pids,
		Instead: "send the corrected values, which supersede these",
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
		Route{MSB, NB}, Route{NB, LF}, Route{LF, NB}, Route{NB, MSB}, Route{NB, NB}).metered()
	Gasbeschaffenheit = series("gasbeschaffenheit", "Gasbeschaffenheit", calendar.Gas, pid("13007"),
		Route{MSB, NB}, Route{NB, LF}, Route{NB, NB}).metered()
	LastgangGas = series("lastgang-gas", "Lastgang (Gas)", calendar.Gas, pid("13008", "13001", "13004"),
		Route{MSB, NB}, Route{NB, LF}, Route{NB, MSB}, Route{NB, NB}).metered()
	EnergiemengeGas = series("energiemenge-gas", "Energiemenge (Gas)", calendar.Gas, pid("13009"),
		Route{NB, LF}, Route{MSB, NB}, Route{NB, MSB}).metered()
)

// The values of power. From the grid operator to the supplier, readings and load profiles travel only in 2.2c.
var (
	ZaehlerstandStrom = series("zaehlerstand-strom", "Zählerstand (Strom)", calendar.Strom, pid("13017", "13002"),
		Route{MSB, NB}, Route{MSB, LF}, Route{MSB, MSB}, Route{LF, MSB}, Route{NB, MSB}, Route{NB, LF}).metered()
	LastgangMesslokation = series("lastgang-messlokation", "Lastgang einer Messlokation, eines Netzkoppelpunkts oder einer Netzlokation",
		calendar.Strom, pid("13018", "13008", "13001", "13004"),
		Route{MSB, NB}, Route{MSB, LF}, Route{MSB, MSB}, Route{NB, NB}, Route{NB, UENB}, Route{NB, LF}).metered()
	LastgangMarktlokation = series("lastgang-marktlokation", "Lastgang einer Marktlokation oder Tranche", calendar.Strom, pid("13025", "13008"),
		Route{MSB, NB}, Route{MSB, LF}, Route{MSB, UENB}).metered()
	EnergiemengeStrom = series("energiemenge-strom", "Energiemenge (Strom)", calendar.Strom, pid("13019", "13009"),
		Route{MSB, NB}, Route{MSB, LF}, Route{NB, LF}).metered()
	Leistungsmaximum = series("leistungsmaximum", "Energiemenge und Leistungsmaximum", calendar.Strom, pid("13016"),
		Route{MSB, NB}, Route{MSB, LF}, Route{NB, LF}).metered()
	Vorjahreswerte = series("vorjahreswerte", "Arbeit und Leistungsmaximum im Kalenderjahr vor Lieferbeginn", calendar.Strom, pid("13015"),
		Route{NB, LF})
	WerteTyp2    = series("werte-typ-2", "Werte nach Typ 2", calendar.Strom, pid("13027"), Route{MSB, NB}, Route{MSB, LF}).metered()
	POGGrundlage = series("pog-grundlage", "Grundlage der POG-Ermittlung", calendar.Strom, pid("13028"), Route{NB, MSB}).metered()
)

// The series of MaBiS, and the Mehr-/Mindermengen.
var (
	Summenzeitreihe = series("summenzeitreihe", "Summenzeitreihe", calendar.Strom, pid("13003"),
		Route{NB, BIKO}, Route{UENB, BIKO}, Route{NB, LF}, Route{UENB, LF}, Route{NB, NB}, Route{NB, UENB}, Route{BIKO, BKV},
		Route{BIKO, NB}, Route{BIKO, UENB}, Route{UENB, NB}, Route{UENB, BKV})
	EEGUeberfuehrung = series("eeg-ueberfuehrungszeitreihe", "EEG-Überführungszeitreihe", calendar.Strom, pid("13005"),
		Route{BIKO, BKV}, Route{BIKO, NB})
	NormiertesProfil = series("normiertes-profil", "Normiertes Profil", calendar.Strom, pid("13010"),
		Route{NB, LF}, Route{NB, MSB}, Route{NB, UENB})
	Profilschar      = series("profilschar", "Profilschar", calendar.Strom, pid("13011"), Route{NB, LF}, Route{NB, MSB})
	TEPReferenzwerte = series("tep-referenzwerte", "Vergangenheitswerte für TEP mit Referenzmessung", calendar.Strom, pid("13012"),
		Route{NB, LF}, Route{NB, MSB})
	Allokationsliste = series("allokationsliste", "Marktlokationsscharfe Allokationsliste", calendar.Gas, pid("13013"), Route{NB, LF}).metered()
	BilanzierteMenge = series("bilanzierte-menge", "Marktlokationsscharfe bilanzierte Menge", "", pid("13014"),
		Route{NB, LF}, Route{UENB, NB}).metered()
)

// The series of Redispatch.
var (
	AusfallarbeitUeberfuehrung = series("ausfallarbeit-ueberfuehrungszeitreihe", "Ausfallarbeitsüberführungszeitreihe", calendar.Strom,
		pid("13020"), Route{NB, UENB}, Route{NB, BIKO}, Route{UENB, BIKO}, Route{BIKO, BKV}, Route{BIKO, NB})
	Wetterdaten         = series("meteorologische-daten", "Meteorologische Daten", calendar.Strom, pid("13021"), Route{NB, NB})
	AusfallarbeitEinzel = series("ausfallarbeit-einzelzeitreihe", "Einzelzeitreihe Ausfallarbeit", calendar.Strom, pid("13022"),
		Route{NB, LF}, Route{NB, NB})
	AusfallarbeitSumme = series("ausfallarbeit-summenzeitreihe", "Ausfallarbeitssummenzeitreihe", calendar.Strom, pid("13023"), Route{NB, LF})
	AusfallarbeitEEG   = series("ausfallarbeit-eeg-zeitreihe", "EEG-Überführungszeitreihe aufgrund von Ausfallarbeit", calendar.Strom,
		pid("13026"), Route{BIKO, BKV}, Route{BIKO, NB})
)

// AllSeries lists the processes that carry values.
var AllSeries = []*Series{
	ZaehlerstandGas, Gasbeschaffenheit, LastgangGas, EnergiemengeGas,
	ZaehlerstandStrom, LastgangMesslokation, LastgangMarktlokation, EnergiemengeStrom, Leistungsmaximum, Vorjahreswerte, WerteTyp2, POGGrundlage,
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
func SeriesProcesses() (rows []*Process) {
	for _, s := range AllSeries {
		rows = append(rows, s.Process)
	}
	return rows
}

// WerteStorno withdraws one MSCONS. 2.2c has one under any PID, which is taken as this too.
var WerteStorno = &Process{
	Name: "werte-storno", Title: "Storno von Werten", Family: FamilyValues, Request: pid("13006"),
	Routes: []Route{
		{MSB, NB}, {NB, LF}, {LF, NB}, {MSB, LF}, {MSB, MSB}, {MSB, UENB}, {LF, MSB}, {NB, MSB}, {NB, NB}, {NB, UENB},
		{NB, BIKO}, {UENB, BIKO}, {UENB, LF}, {UENB, NB}, {UENB, BKV}, {BIKO, BKV}, {BIKO, NB}, {BIKO, UENB},
	},
	Instead: "a Storno cannot be cancelled; replay the cancelled Vorgang",
}

// WerteAblage stores values without sending them, for the requests and subscriptions that they answer.
var WerteAblage = &Process{
	Name: "werte-ablage", Title: "Werte ablegen, ohne sie zu senden", Family: FamilyValues,
	Routes:  []Route{{NB, NB}, {MSB, MSB}, {LF, LF}, {BIKO, BIKO}, {UENB, UENB}},
	Instead: "resolve it as cancelled, or store corrected values",
}

var valueFamily = slices.Concat(SeriesProcesses(), []*Process{
	WerteStorno, WerteAblage, WerteAnfrage, WerteAnforderung, AblesungGescheitert, BrennwertAnfrage, WerteReklamation, AnforderungAllokationsliste,
})
