package wimgas

import (
	"cmp"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The request for an offer of the old meter operator's devices (REQOTE), and the offer (QUOTES).

// The kinds of offer, and the units of their prices.
const (
	forSale  = "Z07"
	forUse   = "Z08"
	perPiece = "H87"
	perDay   = "DAY"
)

const gatewayArticle = "9990001000772"

// deviceKind ties one of the register's lists of devices to the positions of an offer.
type deviceKind struct {
	list, article string
	// object is the position's field for what describes the device, and inside and beside name what goes into and next to it.
	object         string
	inside, beside []string
}

var deviceKinds = []deviceKind{
	{
		list: fields.Zaehler, article: "9990001000649", object: fields.Zaehler,
		inside: []string{fields.Zaehlertyp, fields.Zaehlergroesse}, beside: []string{fields.Befestigungsart, fields.Messwerterfassung},
	},
	{list: fields.Mengenumwerter, article: "9990001000657", object: fields.Mengenumwerter, inside: []string{fields.Typ}},
	{
		list: fields.Kommunikationseinrichtungen, article: "9990001000665", object: fields.Kommunikationseinrichtung,
		inside: []string{fields.Typ},
	},
	{list: fields.SmartMeterGateways, article: gatewayArticle},
}

// completeGeraeteangebot asks for the confirmed start, unless the request names another.
func completeGeraeteangebot(w *vorgang.Work, d *vorgang.Draft) error {
	start, err := confirmedStart(w, d.Party, process.Location(d.Data), fields.Leistungsbeginn)
	d.Fill(start)
	return err
}

// checkGeraeteangebot can only refuse, since the market has no rejection. The prices are for a person.
func checkGeraeteangebot(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	f, earlier, err := meterFacts(w, v)
	verdict, ok := f.identified()
	if !ok {
		return verdict, err
	}
	if LastOperator(f.Location, f.Receiver, meteringDate(f.Request)) == nil {
		return verdict.Refusing("assignment", process.AperakReceiverUnassigned, texts.T("messlokation.never_operated")), err
	}
	verdict.Pass("assignment")
	switch successor := namedSuccessor(earlier); {
	case !f.Begun.IsZero():
		verdict.Pass("successor")
	case successor != "":
		return verdict.Deferring("successor", texts.T("geraetewechsel.another_successor")), err
	default:
		verdict.Skip("successor", texts.T("geraetewechsel.no_successor"))
	}
	return verdict.Deferring("offer", texts.T("geraeteangebot.needs_prices")), err
}

// devicesToOffer has a position for each device that the register has just before the successor starts.
func devicesToOffer(w *vorgang.Work, v *store.Vorgang) (positions []ahb.Data, err error) {
	site, _, err := meteringSite(w, v.Party, v.Location)
	data := site.DataAt(meteringDate(v.Data).Add(-1))
	for _, kind := range deviceKinds {
		for _, device := range fields.Objects(data, kind.list) {
			position := fields.Overlay(fields.Pick(device, kind.beside...), ahb.Data{fields.Artikelnummer: kind.article})
			if number := fields.Text(device, fields.Geraetenummer); number != "" {
				position[fields.Geraetenummern] = fields.List(number)
			}
			if described := fields.Pick(device, kind.inside...); len(described) > 0 {
				position[kind.object] = described
			}
			positions = append(positions, position)
		}
	}
	return positions, err
}

func prefillOffer(w *vorgang.Work, v *store.Vorgang) (ahb.Data, error) {
	devices, err := devicesToOffer(w, v)
	return ahb.Data{fields.Angebotsgrund: forSale, fields.Positionen: fields.List(devices...)}, err
}

// makeOffer lays a person's positions over the register's devices. A device of which nothing is said is not on offer.
func makeOffer(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) error {
	if r.Decision == process.Reject {
		return vorgang.Invalid("decision", texts.T("geraeteangebot.no_rejection"))
	}
	given, err := givenIn(w, v, r)
	if err != nil {
		return err
	}
	devices, err := devicesToOffer(w, v)
	if err != nil {
		return err
	}
	fields.Default(given, ahb.Data{fields.Angebotsgrund: forSale})
	unit := map[string]string{forSale: perPiece, forUse: perDay}[fields.Text(given, fields.Angebotsgrund)]
	positions := slices.Concat(layOver(devices, fields.Objects(given, fields.Positionen), fields.Geraetenummern, fields.Artikelnummer))
	for i, position := range positions {
		if len(fields.Pick(position, fields.Preise, fields.Baujahr, fields.EichungBis)) == 0 && !withheld(position) {
			position[fields.NichtAngeboten] = true
			v.Warn(vorgang.DataField(vorgang.Indexed(fields.Positionen, i, fields.Preise)), texts.T("geraeteangebot.not_on_offer"))
		}
		for _, price := range fields.Objects(position, fields.Preise) {
			fields.Default(price, ahb.Data{fields.Bezugsmenge: "1", fields.Einheit: cmp.Or(unit, perPiece)})
		}
	}
	r.Data = fields.Overlay(given, ahb.Data{fields.Positionen: fields.List(positions...)})
	return w.SendAnswer(v, r)
}

// withheld reports whether a position of an offer cannot be ordered.
func withheld(position ahb.Data) bool { return position[fields.NichtAngeboten] == true }
