package mabis

import (
	"slices"

	"github.com/makoflow/makoflow/internal/process"
)

// Art is the code for a kind of Summenzeitreihe.
type Art string

const (
	bgOfUENB       Art = "Z95"
	bkOfNB         Art = "Z97"
	bkPerRegelzone Art = "Z98"
	bkPerGebiet    Art = "Z99"
	lfOfNB         Art = "ZA1"
	lfPerRegelzone Art = "ZA2"
	lfPerGebiet    Art = "ZA3"
	dzue           Art = "ZA4"
	netzzeitreihe  Art = "ZA5"
	settlementSum  Art = "ZA6"
)

// Trees are those that apply to a kind of series. One that does not apply is empty.
type Trees struct {
	// At the BIKO.
	Activation, Deactivation, Arrival, Pruefmitteilung Tree
	// For the BIKO's Datenstatus.
	OnArrival, OnPruefmitteilung, OnSettlement Tree
	// At the party that checks the series.
	Check Tree
}

// Kind is a kind of Summenzeitreihe.
type Kind struct {
	Art   Art
	Title string
	// Responsible sums it up, and Checker gets it for checking.
	Responsible, Checker process.Role
	// due is nil for a daily series, which belongs to no Bilanzierungsmonat.
	due *Milestone
	Trees
}

var bkOfUENBTrees = Trees{"E_0011", "E_0012", "E_0023", "E_0025", "E_0042", "E_0043", "E_0026", "E_0064"}

var kinds = []Kind{
	{bkOfNB, "BK-SZR (Kategorie A)", process.NB, process.BKV, BKSZR,
		Trees{"E_0034", "E_0018", "E_0038", "E_0021", "E_0057", "E_0058", "E_0056", "E_0063"}},
	{bkPerGebiet, "BK-SZR (Kategorie B) je Bilanzierungsgebiet", process.UENB, process.BKV, BKSZR, bkOfUENBTrees},
	{bkPerRegelzone, "BK-SZR (Kategorie B) je Regelzone", process.UENB, process.BKV, BKSZR, bkOfUENBTrees},
	{bgOfUENB, "BG-SZR (Kategorie B)", process.UENB, process.NB, BGSZR,
		Trees{"E_0015", "E_0035", "E_0036", "E_0019", "E_0054", "E_0055", "E_0053", "E_0062"}},
	{dzue, "Deltazeitreihenübertrag", process.UENB, process.NB, DZUEClearing,
		Trees{"E_0027", "E_0028", "E_0029", "E_0030", "E_0060", "E_0061", "E_0059", "E_0065"}},
	{netzzeitreihe, "Netzzeitreihe", process.NB, process.NB, NZRToBIKO,
		Trees{
			Activation: "E_0024", Deactivation: "E_0009", Arrival: "E_0008", OnArrival: "E_0067", OnSettlement: "E_0066", Check: "E_0040",
		}},
	{lfOfNB, "LF-SZR (Kategorie A)", process.NB, process.LF, LFSZR, Trees{Check: "E_0007"}},
	{lfPerGebiet, "LF-SZR (Kategorie B) je Bilanzierungsgebiet", process.UENB, process.LF, LFSZR, Trees{Check: "E_0041"}},
	{lfPerRegelzone, "LF-SZR (Kategorie B) je Regelzone", process.UENB, process.LF, LFSZR, Trees{Check: "E_0041"}},
	{settlementSum, "Abrechnungssummenzeitreihe", process.BIKO, "", BKA, Trees{}},
	{"Z96", "BG-SZR (Kategorie C)", process.UENB, process.NB, nil, Trees{}},
	{"ZA0", "BK-SZR (Kategorie C)", process.UENB, process.BKV, nil, Trees{}},
	{"ZG7", "BK-SZR (eMob, täglich)", process.NB, process.UENB, nil, Trees{}},
}

// The trees by which the neighbour answers for a Netzzeitreihe.
const (
	NeighbourActivation   Tree = "E_0020"
	NeighbourDeactivation Tree = "E_0010"
)

// Kind is the zero Kind for an unknown code.
func (a Art) Kind() Kind {
	if i := slices.IndexFunc(kinds, func(k Kind) bool { return k.Art == a }); i >= 0 {
		return kinds[i]
	}
	return Kind{}
}

// Settled reports whether series of this kind go to the BIKO.
func (k Kind) Settled() bool { return k.Activation != "" }

// IsNetzzeitreihe reports whether it is the flow between two grids.
func (k Kind) IsNetzzeitreihe() bool { return k.Art == netzzeitreihe }

// Milestone is by when a month's series is due, or nil. Only a Netzzeitreihe has two: one between
// the neighbours, and one with the BIKO.
func (k Kind) Milestone(withBIKO bool) *Milestone {
	if k.IsNetzzeitreihe() && !withBIKO {
		return NZRToNeighbour
	}
	return k.due
}

const typeNZR = "NZR"

// settlementTypes are the types of series that the BIKO works out itself.
var settlementTypes = []string{"DZR", "BAS"}

// obisOf gives, for the types of series that we know, the directions of energy as OBIS counts them:
// 1 is withdrawal and 2 is feed-in.
var obisOf = map[string][]string{
	"LGS": {"1"}, "SLS": {"1"}, "TLS": {"1"}, "EGS": {"2"}, "SES": {"2"}, "TES": {"2"}, typeNZR: {"1", "2"},
}

// UsualArt is the kind that follows from the roles and the type of series, which is all that the old
// editions say. An empty role is one that is not known.
func UsualArt(from, to process.Role, typ string, perGebiet bool) Art {
	pick := func(ofNB, ofGebiet, ofRegelzone Art) Art {
		switch {
		case from != process.UENB:
			return ofNB
		case perGebiet:
			return ofGebiet
		}
		return ofRegelzone
	}
	switch {
	case typ == typeNZR:
		return netzzeitreihe
	case from == process.BIKO && (to != process.BKV || slices.Contains(settlementTypes, typ)):
		return settlementSum
	case to == process.LF:
		return pick(lfOfNB, lfPerGebiet, lfPerRegelzone)
	}
	return pick(bkOfNB, bkPerGebiet, bkPerRegelzone)
}

// TreeOf is the first tree by which a series of this kind can come to a Datenstatus, or empty.
func (k Kind) TreeOf(status Datenstatus) Tree {
	for _, t := range []Tree{k.OnArrival, k.OnPruefmitteilung, k.OnSettlement} {
		if t.gives(string(status)) {
			return t
		}
	}
	return ""
}
