package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type valuesPage struct {
	Items []metervalues.ValueView
	Flaws []values.Flaw
	Next  *string
}

func valuesAt(m *testmarket.Market, party, location, query string) valuesPage {
	return testmarket.Decode[valuesPage](m.Get("/v1/locations/"+location+"/values?party="+party+"&"+query), http.StatusOK)
}

// valuesAwait waits until a party's values in force are these.
func valuesAwait(m *testmarket.Market, party, location string, want ...string) {
	m.T.Helper()
	testmarket.Eventually(m.T, fmt.Sprint(want, " at ", party), func() (got []string, ok bool) {
		for _, v := range valuesAt(m, party, location, "").Items {
			got = append(got, v.Value)
		}
		return got, fmt.Sprint(got) == fmt.Sprint(want)
	})
}

func valuesIncoming(m *testmarket.Market, party, query string) []vorgang.View {
	return testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?direction=incoming&party=" + party + "&" + query))
}

// valuesFile is an MSCONS of the outsider to the grid operator. The segments start at BGM.
func valuesFile(edition, use, segments string) []byte {
	return fmt.Appendf(nil, "UNB+UNOC:3+%s:502+%s:502+261102:0700+%[3]s++%s'UNH+1+MSCONS:D:04B:UN:%s'%sUNT+%d+1'UNZ+1+%[3]s'",
		sample.Outsider, sample.GridOperator, "R"+testmarket.Reference(), use, edition, segments, strings.Count(segments, "'")+2)
}

const valuesParties = "NAD+MS+" + sample.Outsider + "::332'NAD+MR+" + sample.GridOperator + "::332'UNS+D'NAD+DP'LOC+172+"

func valuesReading(number, sentAt, melo, meter, quantity string) []byte {
	return valuesFile("2.5", "VL",
		"BGM+7+"+number+"+9'DTM+137:20261102"+sentAt+"?+00:303'RFF+Z13:13002'"+valuesParties+melo+"'RFF+MG:"+meter+
			"'LIN+1'PIA+5+7-0?:3.0.0:SRW'QTY+220:"+quantity+"'DTM+9:20261001:102'DTM+7:202610010400?+00:303'")
}

func valuesStorno(of, melo string) []byte {
	return valuesFile("2.5", "VL", "BGM+7+S"+of+"+1'DTM+137:202611020700?+00:303'RFF+ACW:"+of+"'RFF+Z13:13006'"+valuesParties+melo+"'")
}

func valuesMelo(n int) string { return fmt.Sprintf("DE00012312345%020d", 5600000100+n) }

func TestValuesAreReceived(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	const nb = sample.GridOperator
	vendorFile := func(name string) []byte {
		file, err := os.ReadFile("../edifact/ahb/testdata/faults/" + name + ".edi")
		require.NoError(t, err)
		return file
	}

	t.Log("the days of a clock change are stored exactly")
	// A year earlier, since a message from the future is refused.
	power := []byte(strings.NewReplacer("9900123400015", sample.PowerSupplier, "20270327", "20260328", "20270328", "20260329", "270330",
		"260331").Replace(string(vendorFile("dst-power-92-quarter-hours"))))
	for _, c := range []struct {
		file                    []byte
		party, location, period string
		count                   int
	}{
		{vendorFile("dst-gas-25-hours"), nb, sample.FreeLocation, "from=2026-10-24&to=2026-10-25", 25},
		{power, sample.PowerSupplier, sample.UnknownLocation, "from=29.03.2026&to=30.03.2026", 92},
	} {
		m.Deliver(c.file)
		m.Deliver(c.file)
		if c.party == nb { // its sender is not the meter operator
			m.Act(m.AwaitListed("status=awaiting_decision&party="+nb).ID, "answer", `{"decision":"confirm"}`).Accepted()
		}
		page, written := valuesAt(m, c.party, c.location, c.period+"&history"),
			regexp.MustCompile(`QTY\+\d+:([\d.]+)`).FindAllSubmatch(c.file, -1)
		require.Len(t, page.Items, c.count)
		assert.Empty(t, page.Flaws)
		for i, v := range page.Items {
			assert.Equal(t, string(written[i][1]), v.Value)
		}
		received := valuesIncoming(m, c.party, "location="+c.location)[0]
		assert.Empty(t, received.WorkflowID+received.WorkflowURL, "it has no workflow to lead to")
	}
	assert.Contains(t, fmt.Sprint(valuesIncoming(m, sample.PowerSupplier, "")[0].Warnings), "the register has no such location")
	m.AwaitSent(process.AperakAccepted)
	wider := valuesAt(m, nb, sample.FreeLocation, "from=2026-10-24&to=2026-10-26&limit=20")
	assert.Len(t, wider.Items, 20)
	assert.Len(t, valuesAt(m, nb, sample.FreeLocation, "cursor="+*wider.Next).Items, 5)
	assert.Equal(t, "2026-10-25 05:00:00 +0000 UTC", wider.Flaws[0].From.String())
	csv := m.Get("/v1/locations/" + sample.FreeLocation + "/values?format=excel").Body
	assert.Contains(t, string(csv), "41373559241;7-10:99.33.17;2026-10-24T04:00:00Z;2026-10-24T05:00:00Z;45,84;;220;")

	t.Log("a faulty message is refused, and its neighbour stored")
	faulty := vendorFile("dst-gas-hour-missing")
	good := valuesFile("2.5", "TL", "BGM+7+GOOD+9'DTM+137:202611020700?+00:303'RFF+Z13:13008'"+valuesParties+valuesMelo(9)+
		"'DTM+163:202610010400?+00:303'DTM+164:202610010500?+00:303'LIN+1'PIA+5+7-10?:99.33.17:SRW'QTY+220:7'DTM+163:202610010400?+00:303'DTM+164:202610010500?+00:303'")
	second := bytes.ReplaceAll(faulty[bytes.Index(faulty, []byte("UNH+")):bytes.Index(faulty, []byte("UNZ+"))], []byte(sample.Supplier),
		[]byte(sample.Outsider))
	second = bytes.Replace(regexp.MustCompile(`(UNT\+\d+)\+1'`).ReplaceAll(second, []byte("$1+2'")), []byte("UNH+1+"), []byte("UNH+2+"), 1)
	m.Deliver(bytes.Replace(good, []byte("UNZ+1"), append(second, "UNZ+2"...), 1))
	m.AwaitSent(process.AperakError, "ERC+Z30")
	valuesAwait(m, nb, valuesMelo(9), "7")
	assert.Len(t, valuesAt(m, nb, sample.FreeLocation, "history").Items, 25)

	t.Log("a correction supersedes in any order, and both readings of a meter change stay")
	m.Deliver(valuesReading("NEW", "0600", valuesMelo(1), "OLDMETER", "101.50"))
	m.Deliver(valuesReading("OLD", "0500", valuesMelo(1), "OLDMETER", "100"))
	m.Deliver(valuesReading("OLD", "0500", valuesMelo(1), "OLDMETER", "100"))
	m.Deliver(valuesReading("FITTED", "0630", valuesMelo(1), "NEWMETER", "0"))
	valuesAwait(m, nb, valuesMelo(1), "101.50", "0")
	all := valuesAt(m, nb, valuesMelo(1), "history").Items
	require.Len(t, all, 3)
	assert.Equal(t, []any{values.Superseded, all[1].VorgangID, "2026-10-01"}, []any{all[0].State, *all[0].EndedBy, all[0].ReadAt})

	t.Log("a Storno withdraws, and can be traced")
	m.Deliver(valuesStorno("FITTED", valuesMelo(1)))
	valuesAwait(m, nb, valuesMelo(1), "101.50")
	withdrawn := testmarket.Items[metervalues.ValueView](m.Get("/v1/vorgaenge/" + all[2].VorgangID.String() + "/values"))[0]
	assert.Equal(t, values.Withdrawn, withdrawn.State)
	assert.Equal(t, "SFITTED", m.Vorgang(*withdrawn.EndedBy).Vorgangsnummer)

	t.Log("also when it overtakes its original")
	m.Deliver(valuesStorno("LATE", valuesMelo(2)))
	m.Deliver(valuesReading("LATE", "0500", valuesMelo(2), "M", "5"))
	late := valuesAt(m, nb, valuesMelo(2), "history").Items[0]
	assert.Equal(t, values.Withdrawn, late.State)
	assert.Empty(t, m.Vorgang(*late.EndedBy).Warnings)

	t.Log("other values under a used number are kept, and withdrawn with it")
	m.Deliver(valuesReading("TWICE", "0500", valuesMelo(3), "A", "1"))
	m.Deliver(valuesReading("TWICE", "0500", valuesMelo(3), "B", "2"))
	valuesAwait(m, nb, valuesMelo(3), "1", "2")
	m.Deliver(valuesStorno("TWICE", valuesMelo(3)))
	valuesAwait(m, nb, valuesMelo(3))

	t.Log("2.2c has reading reasons, and its Storno under any PID")
	m.Deliver(valuesFile("2.2c", "VL", "BGM+7+ALT+9'DTM+137:202611020700:203'RFF+Z13:13002'"+valuesParties+valuesMelo(4)+
		"'DTM+9:20261001:102'RFF+MG:M'CCI+ACH++COS'CCI+16++EMV'LIN+1'PIA+5+7-0?:3.0.0:SRW'QTY+220:12'"))
	assert.Equal(t, "COS", valuesAt(m, nb, valuesMelo(4), "").Items[0].ReadingReason)
	m.Deliver(valuesFile("2.2c", "VL", "BGM+7+ALT2+1'DTM+137:202611020700:203'RFF+ACW:ALT'RFF+Z13:13002'"+valuesParties+valuesMelo(4)+"'"))
	valuesAwait(m, nb, valuesMelo(4))

	t.Log("a split Allokationsliste names its missing part")
	part := func(number, mark, malo string) []byte {
		return m.Compose(sample.Outsider, sample.Supplier, "13013", ahb.Data{
			"listenreferenz": "LIST", "folgenummer": number, "folgekennzeichen": mark, fields.Anfragereferenz: "ORDER",
			"listenversion": "2026-10-02T06:00:00Z",
			"lokationen": ahb.Data{"lokationsId": malo, "bilanzierungsmonat": "2026-09", "zeitreihen": ahb.Data{
				"obisKennzahl": "7-0:9.98.0", "werte": ahb.Data{"wert": "3", "leistungsperiode": "2026-09-01"},
			}},
		})
	}
	m.Deliver(part("2", "F", sample.MeteredGas))
	last := valuesIncoming(m, sample.Supplier, "process=allokationsliste")[0]
	assert.Contains(t, fmt.Sprint(last.Warnings), "lacks part 1")
	m.Deliver(part("1", "C", sample.FreeLocation))
	assert.Empty(t, m.Vorgang(last.ID).Warnings)
	assert.Equal(t, http.StatusNotFound, m.Get("/v1/locations/"+valuesMelo(99)+"/values").Status)
}

func TestValuesOfForeignLocationsAreRefusedByASetting(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Pinned(sample.Outsider, process.MSB), func(c *config.Config) { c.RefuseForeignValues = true })
	m.Deliver(valuesReading("UNKNOWN", "0500", valuesMelo(1), "M", "1"))
	m.AwaitSent(process.AperakError, "ERC+Z10")
	m.Deliver(valuesReading("OTHERS", "0500", sample.MeteredGasMelo, "M", "1"))
	m.AwaitSent(process.AperakError, "ERC+Z17")
	assert.Empty(t, valuesAt(m, sample.GridOperator, sample.MeteredGasMelo, "history").Items)
}

func TestValuesAreSentAndPassedOn(t *testing.T) {
	t.Parallel()
	const nb, msb, old, next = sample.GridOperator, sample.MeterOperator, sample.OldSupplier, sample.Supplier
	m := testmarket.Start(t, testmarket.Pinned(sample.Outsider, process.LF, "2.2c"))
	malo, melo := sample.GasID(5600000101), valuesMelo(1)
	valuesEnter(m, 5600000101, old, next, time.Date(2026, time.March, 1, 5, 0, 0, 0, time.UTC))

	t.Log("a load profile is split at the change of supplier, and so is its Storno")
	started := testmarket.Decode[struct{ Items []vorgang.View }](m.Post("/v1/values/lastgang-gas?party="+msb+"&receiver="+nb+
		"&obis=7-20:99.33.17",
		"Messlokation;Von;Bis;Wert\n"+melo+";01.03.2026 04:00;01.03.2026 05:00;1,5\n"+melo+";01.03.2026 05:00;01.03.2026 06:00;2\n"+
			melo+";01.03.2026 06:00;01.03.2026 07:00;3\n"+valuesMelo(2)+";01.03.2026 06:00;01.03.2026 07:00;4\n"), http.StatusAccepted).
		Items
	require.Len(t, started, 2)
	assert.Equal(t, "3", started[0].Data["anzahlWerte"])
	valuesAwait(m, old, melo, "1.5", "2")
	valuesAwait(m, next, melo, "3")
	valuesAwait(m, nb, melo, "1.5", "2", "3")
	m.AwaitStatus(started[0].ID, process.Completed)
	m.Act(started[0].ID, "storno", nil).Accepted()
	for _, party := range []string{msb, nb, old, next} {
		valuesAwait(m, party, melo)
	}

	t.Log("the reading at the change goes to both")
	reading := m.Begin(metervalues.ZaehlerstandGas.Process, vorgang.Request{Party: msb, Receiver: nb, Data: ahb.Data{
		"location": melo, "meterNumber": "7BSP5600000101", "werte": []ahb.Data{{"obis": "7-0:3.0.0", "from": "2026-03-01", "value": "900"}},
	}})
	valuesAwait(m, old, melo, "900")
	valuesAwait(m, next, melo, "900")

	t.Log("withdrawn values are replayed with a correction")
	m.AwaitStatus(reading.ID, process.Completed)
	m.Act(reading.ID, "storno", nil).Accepted()
	m.Await(reading.ID, "the Storno", func(v vorgang.View) bool { return v.Status == process.Cancelled })
	m.Act(reading.ID, "replay", `{"data":{"meterNumber":"M2"}}`).Accepted()
	held := m.AwaitListed("process=zaehlerstand-gas&status=awaiting_decision&party=" + nb)
	assert.Equal(t, metervalues.AttentionHeld, *held.Attention, "the register has another meter")
	m.Act(held.ID, "answer", `{"decision":"confirm"}`).Accepted()
	testmarket.Eventually(t, "the other meter", func() ([]metervalues.ValueView, bool) {
		items := valuesAt(m, next, melo, "").Items
		return items, len(items) == 1 && items[0].MeterNumber == "M2"
	})

	t.Log("a quantity across the change needs a person")
	m.Begin(metervalues.EnergiemengeGas.Process, vorgang.Request{Party: msb, Receiver: nb, Data: ahb.Data{
		"werte": []ahb.Data{{"location": malo, "obis": "7-0:33.86.0", "from": "2026-02-01", "to": "2026-04-01", "value": "77"}},
	}})
	across := m.AwaitListed("process=energiemenge-gas&party=" + nb)
	assert.Equal(t, metervalues.AttentionNotPassedOn, *across.Attention)
	assert.Empty(t, m.Vorgang(across.ID).Children)

	t.Log("a pinned partner gets 2.2c, and that edition's Storno")
	pinned := m.Begin(metervalues.ZaehlerstandGas.Process, vorgang.Request{Party: nb, Receiver: sample.Outsider, Data: ahb.Data{
		"csv": "location,obis,from,value,meterNumber,readingReason\n" + melo + ",7-0:3.0.0,2026-05-01,950,M2,PMR\n",
	}})
	m.AwaitSent("13002", "MSCONS:D:04B:UN:2.2c", "CCI+ACH++PMR", "QTY+220:950'DTM+9:20260501:102")
	assert.Contains(t, fmt.Sprint(pinned.Warnings), "does not supply the location")
	m.AwaitStatus(pinned.ID, process.Completed)
	m.Act(pinned.ID, "storno", nil).Accepted()
	m.AwaitSent("13006", "2.2c", "+1'DTM+137", "RFF+ACW:"+pinned.Vorgangsnummer)

	t.Log("a wrong row is named, and nothing of its upload is sent")
	wrong := m.Post("/v1/values/lastgang-gas?party="+msb+"&receiver="+nb+"&obis=7-20:99.33.17", "location,from,to,value,status\n"+
		valuesMelo(3)+",2026-03-01 06:00,2026-03-01 07:00,1,\n"+valuesMelo(4)+",2026-03-01 06:00,2026-03-01 07:00,1,999\n").WrongFields()
	assert.Contains(t, wrong, "line 3, status")
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?location="+valuesMelo(3))))
	twice := testmarket.Example(metervalues.EnergiemengeGas.Process, nil)
	twice.Data["werte"] = fields.List(append(fields.Objects(twice.Data, "werte"), fields.Objects(twice.Data, "werte")...)...)
	assert.Contains(t, m.Post("/v1/processes/energiemenge-gas", twice).WrongFields()["data.werte"], "more than one value")
}

func TestValuesGoInTheOldEditionToAPinnedPartner(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, func(c *config.Config) {
		c.Partners = nil
		for _, party := range c.Parties {
			c.Partners = append(c.Partners, config.Partner{
				ID: party.ID, Role: party.Role, Sparte: party.Sparte, Editions: []string{"2.2c"},
			})
		}
	})
	for _, s := range metervalues.AllSeries {
		r := m.Post("/v1/processes/"+s.Name+"?dryRun", testmarket.Example(s.Process, nil))
		if slices.ContainsFunc(s.Request, func(pid string) bool { return pid <= "13012" }) {
			if assert.Equal(t, http.StatusOK, r.Status, "%s: %s", s.Name, r.Body) {
				assert.Contains(t, string(r.Body), "MSCONS:D:04B:UN:2.2c", s.Name)
			}
		} else {
			assert.Contains(t, r.WrongFields()["receiver"], "is pinned to MSCONS 2.2c", s.Name)
		}
	}
	// 2.2c has German time without a zone, so only the order tells the two hours apart that end summer time.
	quantities := make([]string, 100)
	for i := range quantities {
		quantities[i] = strconv.Itoa(i)
	}
	m.Begin(metervalues.LastgangMesslokation.Process,
		vorgang.Request{Party: sample.PowerGridOperator, Receiver: sample.PowerSupplier, Data: ahb.Data{
			"location": sample.MeteredPowerMelo, "obis": "1-1:1.29.0", "from": "2025-10-26", "minutes": 15, "werte": quantities,
		}})
	valuesAwait(m, sample.PowerSupplier, sample.MeteredPowerMelo, quantities...)
	assert.Empty(t, valuesAt(m, sample.PowerSupplier, sample.MeteredPowerMelo, "from=2025-10-26&to=2025-10-27").Flaws)
}
