package mabis

import (
	"regexp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Case is what a tree's questions are asked about, with the facts from the receiver's registers.
type Case struct {
	Party, Sender string
	SenderRole    process.Role // empty if it is not known
	Arrival       time.Time
	// Date is when a Zählpunkt is switched on or off, or the start of a series' month.
	Date   time.Time
	Series Series
	// Due applies a deadline's rule, as it is configured.
	Due func(process.Deadline, time.Time) time.Time

	Areas Areas
	// Links are those of this Zählpunkt, and Twins those of others with the same series.
	Links, Twins []Link
	// IsLocation says that the register has a Messlokation under the Zählpunkt's ID.
	IsLocation bool
	// HasLaterSeries says that a series was taken for the month of Date or a later one.
	HasLaterSeries bool

	// Version is that of the series at hand, and Versions those taken before for its month.
	Version  time.Time
	Versions []time.Time
	Status   Datenstatus
	Accepted bool // by the Prüfmitteilung at hand
	KBKA     bool // the settlement at hand is the correction run
}

type answer int

const (
	unknown answer = iota
	yes
	no
)

func is(holds bool) answer {
	if holds {
		return yes
	}
	return no
}

type question struct {
	text string // a phrase
	ask  func(Case) answer
	// oldCode rejects for this reason in UTILMD 5.1 and 5.1c. No handbook relates the two sets of
	// codes; they are paired by their meaning.
	oldCode string
	// presumed is the branch that is followed where ask cannot tell, and lacks says why it cannot.
	presumed answer
	lacks    say.Text
}

func sure(text, oldCode string, holds func(Case) bool) question {
	return question{text: text, oldCode: oldCode, ask: func(c Case) answer { return is(holds(c)) }}
}

// byRegister is a question whose "no" rejects, and which an incomplete register leaves open.
func byRegister(text, oldCode string, lacks say.Text, ask func(Case) answer) question {
	return question{text: text, oldCode: oldCode, ask: ask, presumed: yes, lacks: lacks}
}

func never(text string, presumed answer, lacks say.Text) question {
	return question{text: text, presumed: presumed, lacks: lacks, ask: func(Case) answer { return unknown }}
}

var (
	lacksGebiete     = texts.T("tree.lacks_gebiete")
	lacksAggregation = texts.T("tree.lacks_level")
	leftToChecker    = texts.T("tree.left_to_pruefmitteilung")
)

var questions = map[string]question{
	"too-late": sure("Did it arrive after the clearing for the KBKA had closed?", "E17",
		func(c Case) bool { return !c.before(KBKAClearing) }),
	"first-of-month": sure("Is the date 00:00 on the first of a month?", "Z54",
		func(c Case) bool { return MonthOf(c.Date).Start().Equal(c.Date) }),
	"id-in-use": sure("Does the ID name something else than a MaBiS-Zählpunkt?", "Z57", func(c Case) bool { return c.IsLocation }),

	"right-regelzone": byRegister("Is the Regelzone the right one?", "Z60", texts.T("tree.lacks_regelzone"),
		Case.rightRegelzone),
	"one-gebiet-ours": byRegister("Is exactly one of the Bilanzierungsgebiete ours?", "Z58", lacksGebiete, func(c Case) answer {
		return c.ifGebiete(len(c.gebiete(func(g Gebiet) bool { return g.Netzbetreiber == c.Party })) == 1)
	}),
	"gebiet-ours": byRegister("Are we in charge of one of the Bilanzierungsgebiete on that date?", "Z58", lacksGebiete,
		func(c Case) answer { return c.runs(c.Party) }),
	"gebiet-senders": byRegister("Is the sender in charge of the Bilanzierungsgebiet on that date?", "Z07", lacksGebiete,
		func(c Case) answer { return c.runs(c.Sender) }),
	"gebiet-valid": byRegister("Is the Bilanzierungsgebiet valid in our Regelzone on that date?", "Z58", lacksGebiete,
		func(c Case) answer { return c.valid(c.sides()[0], c.Date) }),
	"gebiet-valid-to-end": byRegister("Is the Bilanzierungsgebiet valid in our Regelzone up to that date?", "Z58",
		texts.T("tree.lacks_gebiet"), Case.validToEnd),
	"senders-gebiet-valid": byRegister("Is the sender's Bilanzierungsgebiet valid in our Regelzone on that date?", "Z58", lacksGebiete,
		func(c Case) answer { return c.valid(c.sides()[0], c.Date) }),
	"neighbours-gebiet-valid": byRegister("Is the neighbour's Bilanzierungsgebiet valid in our Regelzone on that date?", "Z58",
		texts.T("tree.lacks_neighbours_gebiet"), func(c Case) answer { return c.valid(c.sides()[1], c.Date) }),
	"uenb-responsible": byRegister("Is the sender the ÜNB of the Bilanzierungsgebiet?", "Z07",
		texts.T("tree.lacks_uenb"), Case.uenbResponsible),
	"bilanzkreis-valid": byRegister("Is the Bilanzkreis valid on that date?", "E13", texts.T("tree.lacks_bilanzkreis"),
		func(c Case) answer {
			if len(c.Areas.Bilanzkreise) == 0 {
				return unknown
			}
			return is(c.Areas.BKV(c.Series.Bilanzkreis, c.Date) != "")
		}),
	"entitled": byRegister("May the sender activate this type of series?", "Z07", texts.T("tree.no_rule_for_sender"),
		Case.entitled),
	"obis-fits": byRegister("Does the OBIS code fit the type of series?", "E62", texts.T("tree.no_rule_for_type"), Case.obisFits),

	"other-series-under-id": sure("Does this Zählpunkt stand for another series already?", "Z59", func(c Case) bool {
		return slices.ContainsFunc(c.Links, func(l Link) bool { return l.Series.Tuple() != c.Series.Tuple() })
	}),
	"other-id-for-series": sure("Does another Zählpunkt stand for this series already?", "Z59", func(c Case) bool {
		return slices.ContainsFunc(c.Twins, func(l Link) bool { return !l.Empty() && (l.To.IsZero() || l.To.After(c.Date)) })
	}),
	"active-already":   sure("Is the Zählpunkt active on that date already?", "Z61", func(c Case) bool { return c.link() != nil }),
	"inactive-already": sure("Is the Zählpunkt inactive on that date already?", "Z62", func(c Case) bool { return c.link() == nil }),
	"later-series":     sure("Are there series for the time after that date?", "Z56", func(c Case) bool { return c.HasLaterSeries }),
	"per-gebiet": sure("Is the series kept per Bilanzierungsgebiet?", "", func(c Case) bool {
		return c.Series.Art != bkPerRegelzone
	}),
	"per-regelzone": sure("Is the series kept per Regelzone?", "", func(c Case) bool { return c.Series.Art == bkPerRegelzone }),

	"active-in-month": sure("Is the Zählpunkt active in that month?", "", func(c Case) bool { return c.link() != nil }),
	"one-werktag-since": sure("Was the Zählpunkt activated a Werktag ahead?", "",
		func(c Case) bool { return c.activatedAhead(NZRActivationLead) }),
	"two-werktage-since": sure("Was the Zählpunkt activated two Werktage ahead?", "",
		func(c Case) bool { return c.activatedAhead(ActivationLead) }),
	"version-known": sure("Do we have this version already?", "", func(c Case) bool {
		return slices.ContainsFunc(c.Versions, c.Version.Equal)
	}),
	"version-highest": sure("Is the version higher than all that we have taken?", "",
		func(c Case) bool { return !slices.ContainsFunc(c.Versions, c.Version.Before) }),

	"in-erstaufschlag": sure("Did it arrive within the Erstaufschlag?", "",
		func(c Case) bool { return c.before(c.Series.Kind().Milestone(true)) }),
	"before-clearing-closes": sure("Did it arrive before the clearing closed?", "", func(c Case) bool { return c.before(Clearing) }),
	"before-kbka-closes": sure("Did it arrive before the clearing for the KBKA closed?", "", func(c Case) bool {
		return c.before(KBKAClearing)
	}),
	"before-dzue-closes": sure("Did it arrive in the clearing of the DZÜ for the BKA?", "", func(c Case) bool {
		return c.before(DZUEClearing)
	}),
	"in-dzue-clearing": byRegister("Did it arrive in a clearing phase for the DZÜ?", "", texts.T("tree.no_kbka_dates"),
		Case.inDZUEClearing),
	"accepted":         sure("Does the Prüfmitteilung accept the series?", "", func(c Case) bool { return c.Accepted }),
	"for-checking":     sure("Is the Datenstatus Prüfdaten?", "", func(c Case) bool { return c.Status == ForChecking }),
	"first-settlement": sure("Is the settlement the BKA, and not its correction?", "", func(c Case) bool { return !c.KBKA }),

	"regelzone-cancelled": never("Has the BKV cancelled the sum per Regelzone?", yes, lacksAggregation),
	"checks-per-gebiet":   never("Has the BKV asked for checks per Bilanzierungsgebiet?", no, lacksAggregation),
	"regelzone-status":    never("Does the sum per Regelzone have that Datenstatus?", yes, lacksAggregation),
	"dzue-list-here":      never("Is there a DZÜ list for this version?", yes, leftToChecker),
	"quantities-expected": never("Are the quantities as expected?", yes, leftToChecker),
}

func (c Case) before(m *Milestone) bool { return process.InTime(c.Arrival, c.Due(m.Deadline, c.Date)) }

// link is the one by which the sender has the Zählpunkt active on the date, or nil.
func (c Case) link() *Link {
	for i, l := range c.Links {
		if l.Direction == process.Incoming && l.Partner == c.Sender && l.Contains(c.Date) {
			return &c.Links[i]
		}
	}
	return nil
}

func (c Case) activatedAhead(lead process.Deadline) bool {
	link := c.link()
	return link != nil && !c.Arrival.Before(c.Due(lead, link.AnnouncedAt))
}

// gebiete lists the series' Bilanzierungsgebiete that have a fitting entry in the register.
func (c Case) gebiete(fits func(Gebiet) bool) []string {
	return slices.DeleteFunc(slices.Clone(c.Series.Gebiete), func(id string) bool {
		return !slices.ContainsFunc(c.Areas.Gebiete, func(g Gebiet) bool { return g.ID == id && fits(g) })
	})
}

func (c Case) ifGebiete(holds bool) answer {
	if len(c.Areas.Gebiete) == 0 {
		return unknown
	}
	return is(holds)
}

func (c Case) runs(gridOperator string) answer {
	return c.ifGebiete(len(c.gebiete(func(g Gebiet) bool { return g.Netzbetreiber == gridOperator && g.Contains(c.Date) })) > 0)
}

// sides gives the sender's Bilanzierungsgebiet and the other one. Either may be empty.
func (c Case) sides() (ids [2]string) {
	copy(ids[:], c.Series.Gebiete)
	if own := c.gebiete(func(g Gebiet) bool { return g.Netzbetreiber == c.Sender }); len(own) == 1 && own[0] == ids[1] {
		ids[0], ids[1] = ids[1], ids[0]
	}
	return ids
}

func (c Case) valid(id string, at time.Time) answer {
	if id == "" || len(c.Areas.Gebiete) == 0 {
		return unknown
	}
	g, ok := c.Areas.Gebiet(id, at)
	return is(ok && c.Areas.Regelzone(g.Regelzone).BIKO == c.Party)
}

func (c Case) validToEnd() answer {
	if c.Series.Art == bkPerRegelzone { // it names none, so none can have lapsed
		return yes
	}
	if said := c.valid(c.sides()[0], c.Date); said != no {
		return said
	}
	return c.valid(c.sides()[0], c.Date.Add(-time.Second))
}

func (c Case) rightRegelzone() answer {
	if len(c.Areas.Regelzonen) == 0 {
		return unknown
	}
	ours := c.gebiete(func(g Gebiet) bool { return g.Netzbetreiber == c.Party && g.Regelzone == c.Series.Regelzone })
	return is(len(ours) > 0 || c.Areas.Regelzone(c.Series.Regelzone).BIKO == c.Party)
}

func (c Case) uenbResponsible() answer {
	g, _ := c.Areas.Gebiet(c.sides()[0], c.Date)
	if uenb := c.Areas.Regelzone(g.Regelzone).UENB; uenb != "" {
		return is(uenb == c.Sender)
	}
	return unknown
}

func (c Case) entitled() answer {
	kind := c.Series.Kind()
	switch typ := c.Series.Type; {
	case c.SenderRole != "" && c.SenderRole != kind.Responsible, !kind.Settled(), slices.Contains(settlementTypes, typ):
		return no
	case (typ == typeNZR) != (kind.Art == netzzeitreihe):
		return no
	case c.SenderRole == "" || obisOf[typ] == nil:
		return unknown
	}
	return yes
}

// energyCurve matches the OBIS code of active energy per interval, and finds its direction.
var energyCurve = regexp.MustCompile(`^1-\d+:([12])\.29\.\d+$`)

func (c Case) obisFits() answer {
	directions := obisOf[c.Series.Type]
	if directions == nil {
		return unknown
	}
	return is(!slices.ContainsFunc(c.Series.OBIS, func(code string) bool {
		m := energyCurve.FindStringSubmatch(code)
		return m == nil || !slices.Contains(directions, m[1])
	}))
}

func (c Case) inDZUEClearing() answer {
	switch {
	case c.before(Clearing), !c.before(KBKA):
		return no
	case c.before(DZUEClearing):
		return yes
	case c.before(BKA):
		return no
	}
	return unknown
}
