package audit

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

const powerLF, powerNB, powerMSB = sample.PowerSupplier, sample.PowerGridOperator, sample.PowerMeterOperator

// clock is a German time of day in November 2026.
func clock(day, hour, minute int) time.Time {
	return time.Date(2026, 11, day, hour-1, minute, 0, 0, time.UTC)
}

// post adds a table's example with all of its head, and the acknowledgement that the receiver's Sparte asks for.
func (tr *traffic) post(at time.Time, from, to, pid, number string, patch ahb.Data) {
	table, _ := ahb.Lookup("", pid)
	data := fields.Omit(exampleData(tr.t, pid), "dokumentennummer", "nachrichtendatum")
	anonymous := ahb.Data{"id": nil, "codeliste": nil}
	data = fields.Patch(fields.Patch(data, ahb.Data{"absender": anonymous, "empfaenger": anonymous}), patch)
	acknowledgement := ahb.Data{"referenzDokumentennummer": number, "datenaustauschdatum": fields.Instant(at)}
	if slices.Contains([]string{"UTILMD", "IFTSTA", "INSRPT", "UTILTS"}, table.Type) {
		data["dokumentennummer"] = number
		if table.Type == "IFTSTA" {
			number = process.FirstPosition
		}
		acknowledgement["referenzVorgangsnummer"] = number
	}
	reference := tr.build(at, from, to, pid, number, data)
	if acknowledgement["datenaustauschreferenz"] = reference; to[:2] == "99" {
		tr.build(at, to, from, process.AperakAccepted, "ACK"+reference, acknowledgement)
		return
	}
	tr.build(at, to, from, process.ContrlAccepted, "", ahb.Data{
		"datenaustauschreferenz": reference, "dateiAbsender": from, "dateiAbsenderCodeliste": "502",
		"dateiEmpfaenger": to, "dateiEmpfaengerCodeliste": "502",
	})
}

func naming(number string) ahb.Data { return ahb.Data{"referenzVorgangsnummer": number} }

// invoice adds one of 10 November in gas, which is due on the 25th.
func (tr *traffic) invoice(number string) { tr.post(november(10), nb, lf, "31002", number, nil) }

// advise adds a REMADV about invoices of 10 November.
func (tr *traffic) advise(day int, pid, number string, invoices ...string) {
	var positions []ahb.Data
	for _, invoice := range invoices {
		position := fields.Object(exampleData(tr.t, pid), "avispositionen")
		positions = append(positions, fields.Patch(position, ahb.Data{"rechnungsnummer": invoice, "rechnungsdatum": "2026-11-10"}))
	}
	tr.post(november(day), lf, nb, pid, number, ahb.Data{"avispositionen": fields.List(positions...)})
}

func (tr *traffic) contest(day int, invoice string) {
	entry := fields.Patch(fields.Object(exampleData(tr.t, "29001"), "handelsunstimmigkeiten"), ahb.Data{"rechnungsnummer": invoice})
	tr.post(november(day), nb, lf, "29001", "COMDIS-"+invoice, ahb.Data{"handelsunstimmigkeiten": fields.List(entry)})
}

func (tr *traffic) cancelInvoice(day int, number, invoice string) {
	tr.post(november(day), nb, lf, "31004", number,
		ahb.Data{"originalRechnungsnummer": invoice, "originalRechnungsdatum": "2026-11-10", "faelligkeitsdatum": "2026-11-26"})
}

func exampleData(t testing.TB, pid string) ahb.Data {
	table, _ := ahb.Lookup("", pid)
	example, err := table.Example()
	require.NoError(t, err)
	return fields.Overlay(example.Messages[0].Data, example.Messages[0].Vorgaenge[0].Data)
}

func (tr *traffic) replace(back int, old, with string) {
	i := len(tr.files) - back
	require.Contains(tr.t, string(tr.files[i]), old)
	tr.files[i] = bytes.Replace(tr.files[i], []byte(old), []byte(with), 1)
}

type scene struct {
	play     func(*traffic)
	findings []string
	says     string
	statuses map[string]string
}

var scenes = map[string]scene{
	"an Anmeldung is answered by 11:00": {func(tr *traffic) {
		tr.post(clock(13, 23, 0), powerLF, powerNB, "55001", "A", nil)
		tr.post(clock(16, 6, 0), powerNB, powerLF, "55036", "B", naming("A"))
		tr.post(clock(16, 10, 59), powerNB, powerLF, "55003", "C", naming("A"))
	}, nil, "", map[string]string{"A": "rejected false"}},
	"or a minute after": {func(tr *traffic) {
		tr.post(clock(13, 23, 0), powerLF, powerNB, "55001", "A", nil)
		tr.post(clock(16, 11, 1), powerNB, powerLF, "55003", "C", naming("A"))
	}, []string{"late_answer A by " + powerNB}, "11:00", map[string]string{"A": "rejected false"}},
	"or twice, or by the answer to another request": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerLF, powerNB, "55001", "A", nil)
		tr.post(clock(10, 13, 0), powerNB, powerLF, "55003", "B", naming("A"))
		tr.post(clock(10, 14, 0), powerNB, powerLF, "55003", "C", naming("A"))
		tr.post(clock(10, 15, 0), powerNB, powerLF, "55006", "D", naming("A"))
	}, []string{"duplicate A by " + powerNB, "orphan_answer D by " + powerNB}, "a second answer", map[string]string{"A": "rejected false"}},
	"the answer to another kind of request says so": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerLF, powerNB, "55001", "A", nil)
		tr.post(clock(10, 13, 0), powerNB, powerLF, "55003", "B", naming("A"))
		tr.post(clock(10, 15, 0), powerNB, powerLF, "55006", "D", naming("A"))
	}, []string{"orphan_answer D by " + powerNB}, "a 55001 from " + powerLF, nil},
	"an answer comes days before its request": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerNB, powerLF, "55003", "B", naming("A"))
		tr.post(clock(12, 12, 0), powerLF, powerNB, "55001", "A", nil)
	}, []string{"orphan_answer A by " + powerNB}, "made only later", map[string]string{"A": "rejected false"}},
	"or confirms another location": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerLF, powerNB, "55001", "A", ahb.Data{"marktlokationsId": "50000000021"})
		tr.post(clock(10, 13, 0), powerNB, powerLF, "55002", "B", naming("A"))
	}, []string{"orphan_answer A by " + powerNB}, "is about 50000000021", map[string]string{"A": "confirmed false"}},
	"a Storno ends the wait": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerLF, powerNB, "55001", "A", nil)
		tr.post(clock(10, 13, 0), powerLF, powerNB, "55022", "S", ahb.Data{"stornoVorgangsnummer": "A"})
		tr.post(clock(11, 10, 0), powerNB, powerLF, "55023", "B", naming("S"))
	}, nil, "", map[string]string{"A": "cancelled false", "S": "confirmed false"}},
	"but not after the answer": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerLF, powerNB, "55004", "A", nil)
		tr.post(clock(10, 13, 0), powerNB, powerLF, "55006", "B", naming("A"))
		tr.post(clock(10, 14, 0), powerLF, powerNB, "55022", "S", ahb.Data{"stornoVorgangsnummer": "A"})
		tr.post(clock(10, 15, 0), powerNB, powerLF, "55024", "C", naming("S"))
	}, []string{"storno_after_answer S by " + powerLF}, "55006", map[string]string{"A": "rejected false", "S": "rejected false"}},
	"silence is consent, and the second 55007 wants no answer": {func(tr *traffic) {
		tr.post(clock(10, 12, 0), powerNB, powerLF, "55007", "A", ahb.Data{"referenzVorgangsnummer": nil})
		tr.post(clock(11, 5, 30), powerNB, powerLF, "55007", "B", naming("A"))
	}, []string{"unanswered A by " + powerLF}, "counts as consent", map[string]string{"A": "confirmed false"}},
	"a request to end has the Frist of the Anmeldung": {func(tr *traffic) {
		tr.post(clock(10, 6, 0), powerNB, powerLF, "55010", "A", ahb.Data{"eingangsdatumAnmeldung": "2026-11-09"})
		tr.post(clock(10, 6, 0), powerNB, powerLF, "55010", "B", ahb.Data{"eingangsdatumAnmeldung": "2026-11-10"})
		tr.post(clock(10, 9, 30), powerLF, powerNB, "55012", "C", naming("A"))
		tr.post(clock(10, 9, 30), powerLF, powerNB, "55012", "D", naming("B"))
	}, []string{"late_answer A by " + powerLF}, "counts as consent", map[string]string{"A": "confirmed false", "B": "rejected false"}},
	"master data need no feedback, but an order to change them needs an answer": {func(tr *traffic) {
		tr.post(november(10), powerNB, powerLF, "55616", "A", nil)
		tr.post(november(10), powerNB, powerLF, "55616", "B", nil)
		tr.post(november(11), powerLF, powerNB, "55622", "C", naming("B"))
		tr.post(november(12), powerNB, powerLF, "21047", "D", naming("C"))
		tr.post(november(12), powerLF, powerNB, "55622", "E", naming("GONE"))
		tr.replace(2, "RFF+TN:GONE'", "RFF+Z47::9'") // which breaks other rules
	}, []string{"unanswered E by " + powerNB, "invalid E by " + powerLF}, "gpke.stammdaten-bestellung", map[string]string{
		"A": "completed false", "B": "confirmed false",
	}},
	"without a Frist nothing is late": {func(tr *traffic) {
		tr.post(november(10), powerLF, powerMSB, "35002", "A", nil)
		tr.post(november(44), powerMSB, powerLF, "15002", "B", ahb.Data{"anfragereferenz": "A"})
		tr.post(november(10), powerLF, powerMSB, "35002", "C", nil)
		tr.post(november(44), powerLF, powerMSB, "35002", "D", nil)
	}, []string{"unanswered C by " + powerMSB}, "no Frist is known", map[string]string{
		"A": "confirmed false", "B": "completed false", "C": "awaiting_answer false", "D": "awaiting_answer false",
	}},
	"an order in power is cancelled": {func(tr *traffic) {
		tr.post(november(10), powerLF, powerNB, "17115", "A", nil)
		tr.post(november(11), powerNB, powerLF, "19117", "B", naming("A"))
		tr.post(november(12), powerLF, powerNB, "17117", "C", nil)
		tr.post(november(12), powerLF, powerNB, "39000", "S", ahb.Data{"stornoVorgangsnummer": "C"})
		tr.post(november(13), powerNB, powerLF, "19128", "D", ahb.Data{"referenzDokumentennummer": "S"})
	}, nil, "", map[string]string{"A": "rejected false", "C": "cancelled false", "S": "confirmed false"}},
	"a Störung has its Frist in gas": {func(tr *traffic) {
		tr.post(november(10), lf, sample.MeterOperator, "23001", "A", nil)
		tr.post(november(16), sample.MeterOperator, lf, "23004", "B", naming("A"))
		tr.post(november(20), sample.MeterOperator, lf, "23008", "C", naming("B"))
	}, []string{"late_answer A by " + sample.MeterOperator}, "secondary source", map[string]string{"A": "confirmed false"}},
	"the result of a Störung names no confirmation": {func(tr *traffic) {
		tr.post(november(20), sample.MeterOperator, lf, "23008", "C", naming("B"))
	}, []string{"orphan_answer C by " + sample.MeterOperator}, "the message B", map[string]string{"C": "completed false"}},
	"an order in gas is cancelled after its confirmation": {func(tr *traffic) {
		tr.post(november(10), lf, nb, "17115", "A", nil)
		tr.post(november(12), nb, lf, "19116", "B", naming("A"))
		tr.post(november(12), nb, sample.MeterOperator, "17116", "Q", nil)
		tr.post(november(13), lf, nb, "39000", "S", ahb.Data{"stornoVorgangsnummer": "A"})
		tr.post(november(16), nb, lf, "19128", "D", ahb.Data{"referenzDokumentennummer": "S"})
		tr.post(november(16), nb, sample.MeterOperator, "39001", "F", ahb.Data{"stornoVorgangsnummer": "Q"})
	}, []string{"late_answer A by " + nb}, "19116", map[string]string{
		"A": "cancelled false", "S": "confirmed false", "Q": "cancelled false", "F": "completed false",
	}},
	"a request for an offer in gas is answered, or not": {func(tr *traffic) {
		tr.post(november(10), sample.SecondMeterOperator, sample.MeterOperator, "35001", "A", nil)
		tr.post(november(10), sample.SecondMeterOperator, sample.MeterOperator, "35001", "B", nil)
		tr.post(november(16), sample.MeterOperator, sample.SecondMeterOperator, "15001", "C", ahb.Data{"anfragereferenz": "A"})
	}, []string{"unanswered B by " + sample.MeterOperator}, "geraeteangebot.answer", map[string]string{"A": "confirmed false"}},
	"a formula is answered": {func(tr *traffic) {
		tr.post(november(10), powerNB, powerMSB, "25001", "A", nil)
		tr.post(november(10), powerNB, powerLF, "25001", "B", nil)
		tr.post(november(30), powerMSB, powerNB, "25010", "C", naming("A"))
	}, nil, "", map[string]string{"A": "confirmed false", "B": "completed false"}},
	"one advice answers many invoices": {func(tr *traffic) {
		for _, number := range []string{"R1", "R2", "R3", "R4"} {
			tr.invoice(number)
		}
		tr.advise(25, "33001", "AVIS", "R1", "R2", "R9")
		tr.advise(26, "33002", "ABWEISUNG", "R3")
	}, []string{"unanswered R4 by " + lf, "orphan_answer AVIS by " + lf, "late_answer R3 by " + lf}, "is assumed", map[string]string{
		"R1": "confirmed false", "R2": "confirmed false", "R3": "rejected false", "R4": "awaiting_answer true",
	}},
	"an invoice or an advice comes twice": {func(tr *traffic) {
		tr.invoice("R1")
		tr.post(clock(10, 13, 0), nb, lf, "31002", "R1", ahb.Data{"nachrichtenfunktion": "7"})
		tr.post(clock(10, 14, 0), nb, lf, "31001", "R1", nil)
		tr.invoice("R2")
		tr.advise(12, "33001", "AVIS", "R1", "R2")
		tr.advise(13, "33001", "AVIS", "R1", "R2")
		tr.advise(16, "33001", "AGAIN", "R2")
	}, []string{"duplicate R1 by " + nb, "duplicate AVIS by " + lf, "duplicate R2 by " + lf}, "31001 R1 was sent before", nil},
	"a COMDIS asks for another answer": {func(tr *traffic) {
		tr.invoice("R1")
		tr.invoice("R2")
		tr.advise(12, "33002", "ABWEISUNG", "R1", "R2")
		tr.contest(13, "R1")
		tr.contest(13, "R2")
		tr.advise(16, "33001", "AVIS", "R1")
	}, []string{"unanswered R2 by " + lf}, "29001", map[string]string{"R1": "confirmed false", "R2": "awaiting_answer true"}},
	"only the Storno of an accepted invoice needs an answer": {func(tr *traffic) {
		for _, number := range []string{"R1", "R2", "R3"} {
			tr.invoice(number)
			tr.cancelInvoice(16, "S"+number, number)
		}
		tr.advise(12, "33001", "AVIS", "R1")
		tr.advise(12, "33002", "ABWEISUNG", "R2")
		tr.cancelInvoice(17, "SR9", "R9")
	}, []string{"unanswered SR1 by " + lf, "orphan_answer SR9 by " + nb}, "no Frist is known", map[string]string{
		"R1": "cancelled false", "R2": "cancelled false", "R3": "cancelled false", "SR2": "completed false", "SR3": "completed false",
	}},
	"an invalid invoice lacks its APERAK": {func(tr *traffic) {
		tr.invoice("R1")
		tr.replace(2, "IMD++ABR", "IMD++WIM")
	}, []string{"unanswered R1 by " + lf, "invalid R1 by " + nb, "missing_aperak R1 by " + lf}, "did not answer", nil},
	"what has no rule book may be the counterpart": {func(tr *traffic) {
		tr.post(november(10), nb, lf, "31001", "R1", nil)
		tr.replace(2, ":2.8e'", ":2.8d'")
		tr.advise(12, "33001", "AVIS", "R1")
		tr.invoice("R2")
		tr.advise(12, "33002", "ABWEISUNG", "R2")
		tr.replace(2, ":2.9e'", ":2.9z'")
	}, nil, "", map[string]string{"R2": "awaiting_answer false"}},
}

func TestExchangesWithoutAProcess(t *testing.T) {
	for name, s := range scenes {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tr := &traffic{t: t}
			tr.send(november(2), nb, lf, "44037", "START", nil)
			s.play(tr)
			report := auditOf(t, tr.save(), november(45))
			findings, statuses := summary(report)
			if !assert.Equal(t, s.findings, findings) {
				for _, f := range report.Findings {
					fmt.Fprintln(t.Output(), f.Text)
				}
			} else if s.says != "" {
				assert.Contains(t, report.Findings[0].Text, s.says)
			}
			assert.Subset(t, statuses, s.statuses)
		})
	}
}
