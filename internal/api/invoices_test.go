package api_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	invoiceUpload = "/v1/processes/netznutzungsrechnung/bulk"
	invoiceHeader = "Rechnungsnummer;MaLo-ID;rechnungstyp;rechnungsperiodeBeginn;rechnungsperiodeEnde;Artikelnummer;Menge;Einzelpreis;Steuersatz\r\n"
)

type uploaded struct {
	Started, Repeated, Invalid int
	Items                      []struct {
		Line   int
		Errors []vorgang.FieldError
	}
}

func firstRow(number string) string {
	return number + ";" + sample.MeteredGas + ";ZVR;01.10.2026;01.11.2026;9990001000269;1480;0,01873;19\r\n"
}

const furtherRow = ";;;;;9990001000417;1480;0,0003;19\r\n"

func (f front) upload(rows ...string) uploaded {
	response := f.call(http.MethodPost, invoiceUpload, "\ufeff"+invoiceHeader+strings.Join(rows, ""))
	require.Equal(f.T, http.StatusOK, response.Code, response.Body)
	return decode[uploaded](f, response.Body.String())
}

func (f front) invoices(query string) (all []string) {
	for _, v := range decode[struct{ Items []invoices.Invoice }](f, f.get("/v1/invoices?"+query)).Items {
		all = append(all, fmt.Sprint(v.Number, " ", v.Amount, " ", v.Status))
	}
	return all
}

func TestTheRowsOfAnInvoiceAreJoinedAndAPartNeverPassesForTheWhole(t *testing.T) {
	t.Parallel()
	f := start(t)
	rows := []string{
		firstRow("R1"), furtherRow, firstRow("R2"), "R2" + furtherRow,
		firstRow("R3"), ";;JVR" + furtherRow[2:],
		firstRow("R4"), strings.Replace(furtherRow, "0,0003", "drei", 1),
		firstRow("R5"), "a;b;c;d;e;f;g;h;i;j;k\r\n", firstRow("R6"),
		firstRow("R7"),
	}

	done := f.upload(rows...)

	var faults []string
	for _, item := range done.Items {
		for _, e := range item.Errors {
			faults = append(faults, fmt.Sprint(item.Line, " ", e.Field, " ", e.Code))
		}
	}
	assert.Equal(t, []string{
		"6 data.rechnungstyp upload.rows_differ", "8 data.rechnungspositionen[1].einzelpreis.wert upload.in_line", "10  upload.in_line",
		"12  upload.beside_unread_row",
	}, slices.DeleteFunc(faults, func(fault string) bool { return !strings.Contains(fault, "upload.") }))
	assert.Equal(t, []string{"R7 32.99 pending", "R2 33.51 pending", "R1 33.51 pending"}, f.invoices(""))
	assert.Equal(t, 3, f.upload(rows...).Repeated)
	assert.Equal(t, "invoice.number_taken", f.upload(firstRow("R1")).Items[0].Errors[0].Code)

	apart := f.call(http.MethodPost, invoiceUpload, invoiceHeader+firstRow("R8")+firstRow("R9")+"R8"+furtherRow)
	assert.Equal(t, http.StatusBadRequest, apart.Code)
	assert.Contains(t, apart.Body.String(), "line 4 has the dokumentennummer of the rows from line 2 on")
	assert.Len(t, f.invoices(""), 3)
}

func TestAnInvoiceFileReadsAsASpreadsheetSavesIt(t *testing.T) {
	t.Parallel()
	f := start(t)
	rate := func(row, rate string) string { return strings.Replace(row, ";19\r", ";"+rate+"\r", 1) }
	const totals = "Zwischensumme;;;;;;1480;;\r\n"

	done := f.upload(rate(firstRow("R1"), "19 %"), totals, strings.Replace(furtherRow, "0,0003", "0,0003 €", 1), totals,
		rate(firstRow("R2"), "0,19"), firstRow("2,0261E+11"), strings.Replace(firstRow("R3"), "9990001000269", "9,99E+12", 1))

	var first []string
	for _, item := range done.Items {
		if len(item.Errors) > 0 {
			first = append(first, fmt.Sprint(item.Line, " ", item.Errors[0].Code))
		}
	}
	assert.Equal(t, []string{
		"3 upload.totals_row", "5 upload.totals_row", "6 cell.rate_as_fraction", "7 cell.id_rounded", "8 cell.id_rounded",
	}, first)
	assert.Equal(t, []string{"R1 33.51 pending"}, f.invoices(""))
}

func TestAccountingReadsApprovedInvoicesAndTheirAdvice(t *testing.T) {
	t.Parallel()
	f := start(t)
	f.upload(firstRow("=R1"), firstRow("R2"))
	f.Settle()
	answer := func(query, body string) (int, string) {
		response := f.call(http.MethodPost, "/v1/invoices/answer"+query, body)
		return response.Code, strings.TrimSpace(response.Body.String())
	}
	for _, wrong := range [][2]string{{"", `{"decision":"confirm"}`}, {"", `{"all":true}`}, {"?result=no", `{"decision":"confirm","all":true}`}} {
		status, _ := answer(wrong[0], wrong[1])
		assert.Equal(t, http.StatusUnprocessableEntity, status, wrong)
	}

	_, approved := answer("?result=not_evaluated", `{"decision":"confirm","all":true}`)
	_, rejected := answer("", `{"decision":"reject","all":true}`)
	f.Advance(time.Minute)
	f.Settle()

	assert.Equal(t, []string{`{"decided":1,"left":0,"items":[],"more":false}`, approved}, []string{approved, rejected})
	assert.Equal(t, []string{"R2 32.99 rejected"}, f.invoices("direction=outgoing&status=rejected&dateFrom=2026-11-10"))
	assert.Empty(t, f.invoices("approvedTo=2026-11-09"))
	var paying invoices.Advice
	for _, a := range decode[struct{ Items []invoices.Advice }](f, f.get("/v1/advices?party="+sample.Supplier)).Items {
		if a.Decision == "confirm" {
			paying = a
		}
	}
	assert.Equal(t, "32.99", paying.Total)
	lines := strings.Split(f.get("/v1/invoices?format=excel&approved=true&party="+sample.Supplier+"&advice="+paying.Number), "\r\n")
	require.Len(t, lines, 3)
	assert.Contains(t, lines[1], ";'=R1;incoming;"+sample.Supplier+";"+sample.GridOperator+";netznutzungsrechnung;ZVR;"+sample.MeteredGas+
		";2026-10-01;2026-11-01;2026-11-10;2026-11-25;27,72;5,27;32,99;32,99;32,99;;confirmed;")
	assert.Contains(t, f.callIn("de", http.MethodGet, "/v1/invoices?number=R2", "").Body.String(), "berechnet dieselben 32,99 EUR")
}

func TestAPriceSheetIsReplacedWholeOrNotAtAll(t *testing.T) {
	t.Parallel()
	f := start(t)
	const path, header = "/v1/prices/" + sample.GridOperator, "Artikelnummer;Gültig ab;Preis (ct/kWh)\n"
	require.Equal(t, http.StatusOK, f.call(http.MethodPut, path, header+"9990001000269;1.1.2026;1,873\n").Code)

	faulty := f.call(http.MethodPut, path, header+"9990001000269;1.1.2026;2\n4711;1.1.2026;2\n")

	assert.Contains(t, faulty.Body.String(), `"field":"line 3, Artikelnummer"`)
	assert.Contains(t, f.get(path), `"article":"9990001000269","price":"0.01873"`)
	require.Equal(t, http.StatusOK, f.call(http.MethodPut, path, f.get(path+"?format=excel")).Code)
	assert.Contains(t, f.get("/v1/prices"), `"count":1`)
	assert.Equal(t, http.StatusOK, f.call(http.MethodDelete, path, "").Code)
	assert.Equal(t, http.StatusNotFound, f.call(http.MethodGet, path, "").Code)
}
