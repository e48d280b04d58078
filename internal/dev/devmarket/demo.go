package devmarket

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// demoLocations is the first of the demo's own locations.
const demoLocations = 5700000001

const demoPatience, demoPoll = 2 * time.Minute, 100 * time.Millisecond

const demoRemark = "Der Zähler wurde ausgebaut. Bitte wenden Sie sich an den Anschlussnehmer."

var demoCustomers = [][2]string{
	{"Albrecht", "Jonas"}, {"Brückner", "Mia"}, {"Demir", "Elif"}, {"Engelhardt", "Paul"}, {"Fröhlich", "Greta"}, {"Grabowski", "Piotr"},
	{"Hartmann", "Lena"}, {"Iversen", "Nils"}, {"Jäger", "Sophie"}, {"Kowalczyk", "Anna"}, {"Lindner", "Felix"}, {"Marchetti", "Chiara"},
	{"Neumann", "Karl"}, {"Öztürk", "Deniz"}, {"Petersen", "Ida"}, {"Quast", "Henrik"}, {"Rösler", "Marta"}, {"Schubert", "Emil"},
	{"Thalberg", "Nora"}, {"Ulrich", "Theo"}, {"Vogt", "Clara"}, {"Weiß", "Anton"}, {"Zimmermann", "Ruth"},
}

// DemoWords lists what is the same in each language: the names of the parties and customers, and the remarks of rejections.
func DemoWords() ([]string, error) {
	var cfg config.Config
	err, words := Host(&cfg), []string{demoRemark, demoObjection, department}
	for _, party := range cfg.Parties {
		words = append(words, party.Name)
	}
	for _, name := range demoCustomers {
		words = append(words, name[:]...)
	}
	return words, err
}

// demo stops doing anything after its first error.
type demo struct {
	*vorgang.Service
	ctx   context.Context
	today time.Time
	cases int
	err   error
}

var demoActor = vorgang.Actor{Name: "demo"}

// Demo fills the market with varied Vorgänge by running them, so it needs a worker. It uses locations
// of its own, which leaves the examples working, and does nothing where it has run before.
func Demo(ctx context.Context, s *vorgang.Service) error {
	if _, err := s.Store.Location(ctx, sample.GridOperator, sample.GasID(demoLocations)); !errors.Is(err, store.ErrNotFound) {
		return err
	}
	d := &demo{Service: s, ctx: ctx, today: s.Clock().In(calendar.Berlin)}
	d.anmeldungen()
	d.kuendigungen()
	d.outsider()
	d.supplied()
	d.invoices()
	return d.err
}

// customer enters a new location, and gives what a request says of it and of its customer.
func (d *demo) customer(supplier string, edits ...func(*register.Location)) ahb.Data {
	l, name := GasLocation(demoLocations+d.cases, supplier), demoCustomers[d.cases%len(demoCustomers)]
	kunde := ahb.Data{fields.Name1: name[0], fields.Name2: name[1], fields.Namensformat: "Z01"}
	for _, a := range l.Assignments {
		if a.Data != nil {
			a.Data[fields.Kunde] = kunde
		}
	}
	for _, edit := range edits {
		edit(l)
	}
	if d.cases++; d.err == nil {
		d.err = d.Store.InTx(d.ctx, func(tx *store.Tx) error { return Enter(d.ctx, tx, l) })
	}
	return ahb.Data{
		fields.MarktlokationsID: l.ID, fields.Kunde: kunde, fields.Lokationsadresse: l.Versions[0].Data[fields.Lokationsadresse],
	}
}

func (d *demo) start(p *process.Process, party, receiver string, data ...ahb.Data) *store.Vorgang {
	if d.err != nil {
		return &store.Vorgang{}
	}
	r := vorgang.Request{Party: party, Receiver: receiver, ExternalID: fmt.Sprint("CRM-", 2000+d.cases), Data: fields.Overlay(data...)}
	v, err := d.Start(d.ctx, demoActor, p, r, "")
	if err != nil {
		d.err, v = fmt.Errorf("%s: %w", p.Name, err), &store.Vorgang{}
	}
	return v
}

func (d *demo) await(v *store.Vorgang, status process.Status) {
	for waited := time.Duration(0); d.err == nil && v.Status != status; waited += demoPoll {
		if !v.Status.Open() || waited > demoPatience {
			d.err = fmt.Errorf("%s %s is %s, not %s", v.Process, v.ExternalID, v.Status, status)
			return
		}
		time.Sleep(demoPoll)
		v, d.err = d.Get(d.ctx, demoActor, v.ID)
	}
}

func (d *demo) anmeldung(receiver string, customer, more ahb.Data) *store.Vorgang {
	return d.start(geligas.Anmeldung, sample.Supplier, receiver, customer,
		ahb.Data{fields.Vertragsbeginn: sample.FirstOfMonth(d.today, 2), fields.Transaktionsgrund: "E03", fields.Haushaltskunde: true},
		more)
}

// anmeldungen are confirmed, rejected for three reasons, and replayed.
func (d *demo) anmeldungen() {
	for range 3 {
		d.anmeldung(sample.GridOperator, d.customer(""), nil)
	}
	d.anmeldung(sample.GridOperator, d.customer(sample.OldSupplier), ahb.Data{fields.Transaktionsgrund: "E01"})
	tooSoon := ahb.Data{fields.Vertragsbeginn: d.today.AddDate(0, 0, 2).Format(time.DateOnly)}
	d.anmeldung(sample.GridOperator, d.customer(""), tooSoon)
	for range 4 {
		d.anmeldung(sample.GridOperator, d.customer(""),
			ahb.Data{fields.Bilanzkreise: fields.List(ahb.Data{fields.ID: "THE0BFH000000099"})})
	}
	d.anmeldung(sample.GridOperator, d.customer(""), ahb.Data{fields.MarktlokationsID: sample.GasID(demoLocations + 999)})
	first := d.anmeldung(sample.GridOperator, d.customer(""), tooSoon)
	if d.await(first, process.Rejected); d.err == nil {
		_, d.err = d.Replay(d.ctx, demoActor, first.ID,
			vorgang.Correction{Data: ahb.Data{fields.Vertragsbeginn: sample.FirstOfMonth(d.today, 2)}})
	}
}

// kuendigungen wait for a decision. Those from outside arrived days ago, so their Frist is near or past.
func (d *demo) kuendigungen() {
	end := ahb.Data{fields.Vertragsende: sample.FirstOfMonth(d.today, 3), fields.Transaktionsgrund: "E03"}
	d.start(geligas.Kuendigung, sample.Supplier, sample.OldSupplier, d.customer(sample.OldSupplier), end,
		ahb.Data{fields.Identifikationslogik: "Z13"})
	for _, werktage := range []int{2, 5} {
		data := fields.Overlay(d.customer(sample.Supplier), end, ahb.Data{fields.Identifikationslogik: "Z13"})
		at := d.Config.Calendar().AddWerktage(d.today, -werktage)
		d.receive(d.compose(sample.Supplier, "44016", data, at), at)
	}
}

// outsider plays a grid operator that leaves one Anmeldung waiting, rejects another, and sends broken files.
func (d *demo) outsider() {
	d.anmeldung(sample.Outsider, d.customer(""), nil)
	v := d.anmeldung(sample.Outsider, d.customer(""), nil)
	if d.await(v, process.AwaitingAnswer); d.err != nil {
		return
	}
	table, _ := ahb.EditionAt("44003", d.today)
	rejection, _ := table.Project(fields.Overlay(v.Data, ahb.Data{
		fields.ReferenzVorgangsnummer: v.Vorgangsnummer,
		fields.Antwortstatus:          fields.List(ahb.Data{fields.Code: "E14", fields.Codeliste: "G_0011"}),
		fields.Bemerkung:              demoRemark,
	}))
	d.receive(d.compose(sample.Supplier, table.PID, rejection, d.today), time.Time{})
	d.receive(bytes.Replace(d.compose(sample.Supplier, table.PID, rejection, d.today), []byte("UNT+"), []byte("UNT+9"), 1), time.Time{})
}

// supplied adds what belongs to running supplies: values with a gap and substitutes, an end, and a list that differs.
func (d *demo) supplied() {
	month := sample.LastMonth{Sparte: calendar.Gas, Today: d.today.AddDate(0, 0, -1)}
	metered := ahb.Data{"location": d.customer(sample.Supplier)[fields.MarktlokationsID], "obis": "7-20:99.33.17"}
	d.start(metervalues.LastgangGas.Process, sample.GridOperator, sample.Supplier, metered, sample.Curve(month.Day(1), month.Day(4), 60))
	d.start(metervalues.LastgangGas.Process, sample.GridOperator, sample.Supplier, metered, sample.Curve(month.Day(5), month.Day(8), 60))
	d.start(metervalues.LastgangGas.Process, sample.GridOperator, sample.Supplier, metered, sample.Curve(month.Day(8), month.Day(10), 60),
		ahb.Data{"status": "67", "notes": "Z32:Z92 Z40:Z74"})
	d.start(geligas.Abmeldung, sample.Supplier, "", fields.Pick(d.customer(sample.Supplier), fields.MarktlokationsID),
		ahb.Data{fields.Vertragsende: sample.FirstOfMonth(d.today, 2), fields.Transaktionsgrund: "ZT4"})
	d.start(rows.Lieferantenclearingliste.Process, sample.PowerGridOperator, sample.PowerSupplier, sample.SeriesHead(sample.SupplierZP),
		ahb.Data{
			fields.Gueltigkeitsmonat: lists.MonthFrom(d.today, -2),
			"rows": fields.List(sample.PowerRow(sample.ListedPower),
				fields.Overlay(sample.PowerRow(sample.ListedPower+1), ahb.Data{fields.Jahresverbrauchsprognose: "5300"}),
				sample.PowerRow(sample.ListedPower+7)),
		})
}

// compose builds a file of the outside partner, dated at an instant.
func (d *demo) compose(receiver, pid string, data ahb.Data, at time.Time) []byte {
	var file bytes.Buffer
	if d.cases++; d.err == nil {
		_, d.err = ahb.Build(&file, ahb.Document{Sender: sample.Outsider, Receiver: receiver, PreparedAt: at, Messages: []ahb.Message{{
			Vorgaenge: []ahb.Vorgang{
				{PID: pid, Vorgangsnummer: fmt.Sprint("DEMO", d.cases), Data: fields.Omit(data, fields.Absender, fields.Kategorie)},
			},
		}}}, ahb.Options{})
	}
	return file.Bytes()
}

func (d *demo) receive(file []byte, at time.Time) {
	if d.err == nil {
		_, d.err = d.Receive(d.ctx, demoActor, vorgang.Upload{
			Name: fmt.Sprintf("demo-%d.txt", d.cases), At: at, Content: bytes.NewReader(file),
		})
	}
}
