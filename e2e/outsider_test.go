package e2e

import (
	"fmt"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The outside grid operator's files are written out here, so that they owe nothing to our builder.

func outsiderFile(segments ...string) []byte {
	reference := testmarket.Reference()
	return fmt.Appendf(nil, "UNA:+.? 'UNB+UNOC:3+%s:502+%s:502+%s+%s'%s'UNT+%d+1'UNZ+1+%s'", sample.Outsider, sample.Supplier,
		time.Now().UTC().Format("060102:1504"), reference, strings.Join(segments, "'"), len(segments)+1, reference)
}

const outsiderDate = "DTM+137:202611100915?+00:303"

func outsiderUtilmd(category string, vorgaenge ...string) []byte {
	head := []string{
		"UNH+1+UTILMD:D:11A:UN:G1.2", "BGM+" + category + "+DOC1", outsiderDate,
		"NAD+MS+" + sample.Outsider + "::332", "NAD+MR+" + sample.Supplier + "::332",
	}
	return outsiderFile(append(head, strings.Split(strings.Join(vorgaenge, "'"), "'")...)...)
}

func rejectionOf(vorgangsnummer string) string {
	return "IDE+24+" + testmarket.Reference() + "'STS+7++E03'STS+E01++E13:G_0011'LOC+172+41373559241'RFF+Z13:44003'RFF+TN:" + vorgangsnummer
}

func outsiderRejects(v vorgang.View) []byte {
	return outsiderUtilmd("E01", rejectionOf(v.Vorgangsnummer))
}

func outsiderInforms(v vorgang.View) []byte {
	return outsiderUtilmd("E44", "IDE+24+"+testmarket.Reference()+"'STS+7++Z26'LOC+172+41373559241'RFF+Z13:44036'RFF+TN:"+
		v.Vorgangsnummer+"'NAD+VY+"+sample.OldSupplier+"::332")
}

func outsiderAnswersStorno(storno testmarket.Sent, accept bool) []byte {
	answer := "STS+E01++ZE1:G_0003'RFF+Z13:44024"
	if accept {
		answer = "STS+E01++E15:G_0004'RFF+Z13:44023"
	}
	return outsiderUtilmd("E01", "IDE+24+"+testmarket.Reference()+"'STS+7++E05'"+answer+"'RFF+TN:"+storno.First().Vorgangsnummer)
}

// outsiderContrl takes UCI from its action code on: "7", or "4+29".
func outsiderContrl(sent testmarket.Sent, verdict string) []byte {
	return outsiderFile("UNH+1+CONTRL:D:3:UN:2.0b",
		"UCI+"+sent.Reference+"+"+sample.Supplier+":502+"+sample.Outsider+":502+"+verdict)
}

func outsiderAperak(sent testmarket.Sent, code string) []byte {
	return outsiderFile("UNH+1+APERAK:D:07B:UN:2.2", "BGM+313+AP1", outsiderDate, "RFF+ACE:"+sent.Reference,
		"DTM+171:202611100900?+00:303", "NAD+MS+"+sample.Outsider+"::332", "NAD+MR+"+sample.Supplier+"::332",
		"ERC+"+code, "RFF+ACW:1", "RFF+AGO:"+sent.Reference, "RFF+TN:"+sent.First().Vorgangsnummer, "FTX+AAO+++Objekt unbekannt")
}

// outsiderConfirms borrows the book's example, since 44002 is long.
func outsiderConfirms(c testmarket.Client, v vorgang.View, location string) []byte {
	table, _ := ahb.Lookup("G1.2", "44002")
	example, err := table.Example()
	if err != nil {
		c.T.Fatal(err)
	}
	data := example.Messages[0].Vorgaenge[0].Data
	data["referenzVorgangsnummer"], data["marktlokationsId"], data["terminMarktlokationsId"] = v.Vorgangsnummer, location, location
	data["kunde"], data["vertragsbeginn"], data["bilanzierungsbeginn"] = v.Data["kunde"], v.Data["vertragsbeginn"], v.Data["vertragsbeginn"]
	return c.Compose(sample.Outsider, sample.Supplier, "44002", data)
}

// askOutsider sends an Anmeldung to the outbox, and waits until its Frist runs.
func askOutsider(c testmarket.Client, patch ahb.Data) (vorgang.View, testmarket.Sent) {
	request := anmeldung(patch)
	request.Receiver = sample.Outsider
	v := c.AwaitStatus(c.Begin(geligas.Anmeldung, request).ID, process.AwaitingAnswer)
	return v, c.AwaitSent("44001", v.Vorgangsnummer)
}

func isOverdue(v vorgang.View) bool { return v.Overdue }
