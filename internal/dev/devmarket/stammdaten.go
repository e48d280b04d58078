package devmarket

import (
	"context"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The first ten digits of the Marktlokationen that these examples use.
const (
	changing   = 5200000001 // the default supplier's
	handedOver = 5200000002 // the old supplier's, and the default supplier's from six months on
	areaFirst  = 5200000011
	areaLast   = 5200000013
	takenAlone = 5200000021
)

// The grid operators who hand locations over to the default one. Neither is hosted.
var (
	FormerGridOperator = marktid.Marktpartner("980000000008")
	otherGridOperator  = marktid.Marktpartner("980000000088")
)

// MeteredLocation is GasLocation with all that the meter operator's messages need too.
func MeteredLocation(number int, supplier string) *register.Location {
	l := GasLocation(number, supplier)
	l.Edit(register.Period{}, withMeterData)
	return l
}

func withMeterData(data ahb.Data) ahb.Data {
	melo := fields.Text(data, fields.Messlokations)
	for _, meter := range fields.Objects(data, "zaehler") {
		fields.Default(meter, ahb.Data{"befestigungsart": "Z31"})
	}
	fields.Default(data, ahb.Data{
		"messlokationsadresse": data["lokationsadresse"], "messprodukte": fields.List("9991000000383"),
		"ablesetermine": fields.List(ahb.Data{fields.Messlokation: melo, "turnusablesung": "1215"}),
	})
	return data
}

// EnterMetered is Enter, and gives the meter operator the Messlokationen.
func EnterMetered(ctx context.Context, tx *store.Tx, l *register.Location) error {
	if err := Enter(ctx, tx, l); err != nil {
		return err
	}
	return enterMesslokationen(ctx, tx, l)
}

func enterMesslokationen(ctx context.Context, tx *store.Tx, l *register.Location) error {
	for _, id := range l.Messlokationen(time.Time{}) {
		melo := register.Messlokation(id, nil, []*register.Location{l})
		melo.Party = MeterOperator
		melo.Change(time.Time{}, ahb.Data{"ablesekarte": fields.List(fields.Overlay(
			fields.Object(l.DataAt(time.Time{}), "lokationsadresse"),
			ahb.Data{"name1": "Mustermann", "name2": "Max", "namensformat": "Z01", fields.Messlokations: fields.List(id)},
		))})
		if err := enter(ctx, tx, melo); err != nil {
			return err
		}
	}
	return nil
}

func seedStammdaten(ctx context.Context, tx *store.Tx) error {
	next := MeteredLocation(handedOver, Supplier).Supplies()[0]
	next.From, _ = calendar.Gas.ParseDay(firstOfMonth(time.Now(), 6))
	switching := MeteredLocation(handedOver, OldSupplier)
	switching.Assign(next)
	all := []*register.Location{MeteredLocation(changing, Supplier), switching}

	inGridOf := func(grid string, number int, supplier string) {
		l := MeteredLocation(number, supplier)
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: grid})
		all = append(all, l)
	}
	for number := areaFirst; number <= areaLast; number++ {
		inGridOf(FormerGridOperator, number, []string{OldSupplier, Supplier}[number%2])
	}
	inGridOf(otherGridOperator, takenAlone, Supplier)
	for _, l := range all {
		if err := EnterMetered(ctx, tx, l); err != nil {
			return err
		}
	}
	for _, id := range []string{FreeLocation, SuppliedLocation} {
		l, err := tx.Location(ctx, GridOperator, id)
		if err != nil {
			return err
		}
		l.Edit(register.Period{}, withMeterData)
		if err := enterMesslokationen(ctx, tx, l); err != nil {
			return err
		}
	}
	return nil
}

func init() {
	seeds = append(seeds, seedStammdaten)

	meloOf := func(number int) ahb.Data {
		return ahb.Data{fields.Messlokation: GasLocation(number, "").Messlokationen(time.Time{})[0]}
	}
	malo, melo := ahb.Data{fields.Marktlokation: GasID(changing)}, meloOf(changing)
	address := ahb.Data{"strasse": "Lindenallee", "hausnummer": "3", "postleitzahl": "12345", "ort": "Musterstadt"}
	manager := ahb.Data{"hausverwalter": fields.Overlay(ahb.Data{"name1": "Hausverwaltung Sonnenhof"}, address)}
	card := ahb.Data{"ablesekarte": fields.Overlay(ahb.Data{"name1": "Mustermann", "name2": "Max"}, address)}
	newMeter := ahb.Data{
		"zaehler": ahb.Data{"geraetenummer": "7BSP0000004711", "zaehlertyp": "BGZ", "zaehlergroesse": "G6", "befestigungsart": "Z31", "messwerterfassung": "MMR"},
		"zaehlwerke": ahb.Data{
			"geraetenummer": "7BSP0000004711", "obisKennzahl": "7-0:3.0.0", "wertegranularitaet": "ZD9", "vorkommastellen": "5", "nachkommastellen": "3",
		},
	}
	example := func(p *process.Process, parts ...ahb.Data) {
		examples[p] = func(time.Time) vorgang.Request { return vorgang.Request{Data: fields.Overlay(parts...)} }
	}
	named := map[string][]ahb.Data{
		"44109": {malo, {"kunde": ahb.Data{"name1": "Musterfrau", "name2": "Max"}}},
		"44120": {malo, {"bilanzkreise": ahb.Data{"id": bilanzkreisOf(Supplier)}}},
		"44112": {malo, {"druckebene": "Y02"}},
		"44113": {melo, {"ablesetermine": ahb.Data{"turnusablesung": "1130"}}},
		"44123": {malo, {"jahresverbrauchsprognose": "21000"}},
		"44116": {meloOf(handedOver), newMeter},
		"44159": {meloOf(handedOver), card},
		"44160": {melo, card},
		"44137": {malo, {"kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"}}},
		"44139": {malo, {"druckebene": "Y03"}},
	}
	for _, e := range process.Exchanges {
		switch parts := named[e.Request[0]]; {
		case parts != nil:
			example(e.Process, parts...)
		case e.Topic.Owner == process.MSB || slices.Contains([]process.Role{e.Routes[0].From, e.Routes[0].To}, process.MSB):
			example(e.Process, melo)
		default:
			example(e.Process, malo)
		}
	}
	example(process.Stammdatenaenderung, ahb.Data{fields.Marktlokation: GasID(handedOver), "gemeinderabatt": "2.5"}, manager)
	example(process.Geschaeftsdaten, malo)
	example(process.GeschaeftsdatenMSB, melo)

	takeover := func(p *process.Process, data ahb.Data) {
		examples[p] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Data: fields.Overlay(data, ahb.Data{process.ChangeDate: firstOfMonth(today, 4)})}
		}
	}
	takeover(process.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": FormerGridOperator})
	takeover(process.TakeoverMarktlokation, ahb.Data{fields.Marktlokation: GasID(takenAlone)})
	takeover(process.TakeoverMesslokation, meloOf(takenAlone))
	example(process.TakeoverMarktlokationUpdate, ahb.Data{fields.Marktlokation: GasID(takenAlone), "jahresverbrauchsprognose": "19500"})
	example(process.TakeoverMesslokationUpdate, meloOf(takenAlone))
}
