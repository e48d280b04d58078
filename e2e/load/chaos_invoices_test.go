package load

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strconv"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Each round, the outside partner sends our supplier instalments and cancels some, and our grid operator issues some too.
const billedPerRound, issuedPerRound = 12, 3

func (c *chaos) addBilling(ctx context.Context, rounds int) {
	c.approveByItself("    adviceWindow: 1s\n")
	db, err := pgx.Connect(ctx, c.database)
	require.NoError(c.t, err)
	defer func() { _ = db.Close(ctx) }()
	(&valueSite{site: c.site, db: db}).enterBilled(rounds * billedPerRound)
}

const instalmentKind = "DTM+Z42:" + yearStart + "DTM+Z43:" + yearEnd + "IMD++ABS'"

// instalment has an amount that depends on its location.
func instalment(n int) string {
	net := strconv.Itoa(100 * (1 + n%7))
	return invoic("BGM+380+A"+strconv.Itoa(n), instalmentKind+"RFF+Z13:31001'", n, dueLate+"LIN+1++9990001000376:Z01'QTY+47:1:H87'"+
		billedYear+"MOA+203:"+net+"'PRI+CAL:"+net+"'"+standardRate+instalmentSums(1+n%7))
}

func instalmentSums(hundreds int) string {
	return fmt.Sprintf("UNS+S'MOA+77:%d'MOA+9:%[1]d'%sMOA+125:%d'MOA+161:%d'", 119*hundreds, standardRate, 100*hundreds, 19*hundreds)
}

func instalmentStorno(n int) string {
	return invoic("BGM+457+S"+strconv.Itoa(n), instalmentKind+"RFF+Z13:31004'RFF+OI:A"+strconv.Itoa(n)+"'DTM+171:202611020500?+00:303'", n,
		"PYT+3'DTM+265:202611012300?+00:303'"+instalmentSums(-1-n%7))
}

// sendInvoices sends each file up to three times, under the same reference or a new one. The Stornos may overtake them.
func (c *chaos) sendInvoices(ctx context.Context, round int) {
	random := rand.New(rand.NewPCG(c.seed+4, uint64(round)))
	var instalments, stornos []string
	for n := round * billedPerRound; n < (round+1)*billedPerRound; n++ {
		if instalments = append(instalments, instalment(n)); withdrawn(n) {
			stornos = append(stornos, instalmentStorno(n))
		}
	}
	for i, messages := range [][]string{instalments, stornos} {
		for range 1 + random.IntN(3) {
			reference := fmt.Sprintf("R%dX%dX%d", round, i, random.IntN(2))
			c.send(ctx, random, invoiceFile(reference, messages...), func() { c.receipts[reference]++ })
		}
	}
	firm := ahb.Data{"name1": "Beispiel GmbH", "strasse": "Am Werk", "postleitzahl": "12345", "ort": "Musterstadt", "land": "DE"}
	issuer := fields.Overlay(firm, ahb.Data{"steuernummer": ahb.Data{"art": "VA", "nummer": "DE123456788"}})
	for n := round * issuedPerRound; n < (round+1)*issuedPerRound; n++ {
		number := "OWN" + strconv.Itoa(n)
		body, _ := json.Marshal(vorgang.Request{Party: sample.GridOperator, Data: ahb.Data{
			"dokumentennummer": number, "marktlokationsId": sample.GasID(firstMetered + n), "absender": issuer, "empfaenger": firm,
			"vorlaeufigePeriodeBeginn": "2026-10-01", "vorlaeufigePeriodeEnde": "2026-11-01",
			"rechnungspositionen": ahb.Data{"artikelnummer": "9990001000376", "einzelpreis": ahb.Data{"wert": "40"}, "steuersatz": "19"},
		}})
		c.locked(func() { c.receipts[""]++ })
		c.sending.Go(func() {
			c.insist(ctx, http.MethodPost, "/v1/processes/abschlagsrechnung", body, "Authorization", "Bearer "+crmToken,
				"Idempotency-Key", number)
			c.locked(func() { c.receipts[""]-- })
		})
	}
}

var (
	transferIn = regexp.MustCompile(`DOC\+\w+\+(\w+)'MOA\+9:[^']+'MOA\+12:([^']+)'`)
	totalIn    = regexp.MustCompile(`UNS\+S'MOA\+12:([^']+)'`)
)

func (c *chaos) checkInvoices(t *testing.T, rounds int) {
	paid := map[string]string{}
	for _, advice := range c.partner.advices {
		var sum decimal.Decimal
		for _, entry := range transferIn.FindAllStringSubmatch(string(advice), -1) {
			assert.NotContains(t, paid, entry[1], "it is in two advices")
			paid[entry[1]], sum = entry[2], sum.Add(decimal.RequireFromString(entry[2]))
		}
		assert.Equal(t, sum.StringFixed(2), string(totalIn.FindSubmatch(advice)[1]))
	}
	booked, statuses := map[string]string{}, map[string][]process.Status{}
	for _, v := range all[invoices.Invoice](c.site, "/v1/invoices?") {
		assert.Nil(t, v.Attention, v.Number)
		if statuses[v.Number] = append(statuses[v.Number], v.Status); v.ApprovedAt != nil && v.Partner == sample.Outsider {
			booked[v.Number] = v.Transfer
		}
	}
	assert.Equal(t, paid, booked)
	paidBack := 0
	for n := range rounds * billedPerRound {
		number, storno := "A"+strconv.Itoa(n), "S"+strconv.Itoa(n)
		want := [][]process.Status{{process.Confirmed}, nil}
		if withdrawn(n) && paid[number] != "" {
			want, paidBack = [][]process.Status{{process.Cancelled}, {process.Confirmed}}, paidBack+1
		} else if withdrawn(n) {
			want = [][]process.Status{{process.Cancelled}, {process.Completed}}
		}
		assert.Equal(t, want, [][]process.Status{statuses[number], statuses[storno]}, number)
	}
	for n := range rounds * issuedPerRound {
		assert.Equal(t, []process.Status{process.Confirmed, process.Confirmed}, statuses["OWN"+strconv.Itoa(n)], "our invoice %d", n)
	}
	advised := 0
	for _, a := range all[invoices.Advice](c.site, "/v1/advices?party="+sample.GridOperator) {
		advised += a.Count
	}
	assert.Equal(t, rounds*issuedPerRound, advised)
	t.Logf("%d invoices in %d advices; %d Stornos came after the approval", len(paid)+advised, len(c.partner.advices), paidBack)
}
