package devmarket

import (
	"fmt"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const demoObjection = "Die berechnete Menge ist das Zehnfache der gemeldeten."

// demoPrices are those of invoices.GridUse.
const demoPrices = `article,price,unit,from
9990001000087,60,EUR/year,2020-01-01
9990001000269,1.873,ct/kWh,2020-01-01
9990001000417,0.03,ct/kWh,2020-01-01
`

// invoices bill last month's grid use. Three wait: one that passes, one with a wrong quantity, and one beyond the end of the supply.
// One is approved, and one rejected.
func (d *demo) invoices() {
	month := sample.LastMonth{Sparte: calendar.Gas, Today: d.today.AddDate(0, 0, -1)}
	from, to := calendar.Gas.FormatDay(month.Day(1)), calendar.Gas.FormatDay(month.End())
	if d.err == nil {
		_, d.err = invoices.New(d.Service).LoadPrices(d.ctx, demoActor, sample.Supplier, sample.GridOperator, strings.NewReader(demoPrices))
	}
	cases := []struct {
		measured, billed string
		supplyEnds       time.Time
		result           invoice.Outcome
		reply            vorgang.Reply

		location string
	}{
		{measured: "2150", billed: "2150", result: invoice.Passed, reply: vorgang.Reply{Decision: process.Confirm}},
		{measured: "1320", billed: "13200", result: invoice.Failed, reply: vorgang.Reply{Decision: process.Reject, Remark: demoObjection}},
		{billed: "1710", supplyEnds: month.Day(16), result: invoice.Failed},
		{measured: "1840", billed: "2480", result: invoice.Failed},
		{measured: "1480", billed: "1480", result: invoice.Passed},
	}
	for i, c := range cases {
		cases[i].location = fields.Text(d.customer(sample.Supplier, func(l *register.Location) {
			if !c.supplyEnds.IsZero() {
				l.EndSupply(c.supplyEnds, time.Time{})
			}
		}), fields.MarktlokationsID)
		if c.measured != "" {
			d.start(metervalues.EnergiemengeGas.Process, sample.GridOperator, sample.Supplier, ahb.Data{
				"location": cases[i].location, "obis": "7-0:33.86.0",
				fields.Werte: fields.List(ahb.Data{"from": from, "to": to, "value": c.measured}),
			})
		}
	}
	number := func(i int) string { return fmt.Sprintf("NN-%d-%d", d.today.Year(), 1001+i) }
	for i, c := range cases {
		d.start(invoices.Netznutzungsrechnung, sample.GridOperator, sample.Supplier, invoices.GridUse(c.location, from, to, c.billed),
			ahb.Data{fields.Dokumentennummer: number(i)})
	}
	for i, c := range cases {
		if c.reply.Decision != "" {
			d.decide(number(i), c.result, c.reply)
		}
	}
}

// decide answers an invoice once it has arrived, and its checks have come to a result.
func (d *demo) decide(number string, result invoice.Outcome, reply vorgang.Reply) {
	filter := store.InvoiceFilter{VorgangFilter: store.VorgangFilter{Parties: []string{sample.Supplier}}, Number: number, Outcome: result}
	var found []*store.ListedInvoice
	for waited := time.Duration(0); d.err == nil && len(found) == 0; waited += demoPoll {
		if waited > demoPatience {
			d.err = fmt.Errorf("the checks of the invoice %s have not come to the result %s", number, result)
			return
		}
		time.Sleep(demoPoll)
		found, d.err = d.Store.Invoices(d.ctx, filter, store.Page{Limit: 1})
	}
	if d.err == nil && found[0].Status == process.AwaitingDecision { // a configuration may have it approved by itself
		_, d.err = d.Answer(d.ctx, demoActor, found[0].ID, reply)
	}
}
