package console

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// holders is what a page says in the lane of a role.
func (s site) holders(path string, role register.Role) string {
	lane := regexp.MustCompile(`(?s)data-role="` + string(role) + `">.*?</svg>(.*?)</div>`).FindStringSubmatch(s.open(german, path, nil))
	require.NotNil(s.T, lane, path)
	return strings.Join(strings.Fields(notSaid.ReplaceAllString(lane[1], " ")), " ")
}

func TestASupplierSeesWhoSuppliesAndMetersAtBothKindsOfLocation(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, nil)
	name := (&console{Service: s.Service}).nameOf
	malo := "/locations/" + v.Location + "?party=" + v.Party
	melo := s.link(s.open(german, malo, nil), `/locations/DE`)
	assert.Equal(t, malo, s.link(s.open(german, melo, nil), `/locations/\d`))
	for _, page := range []string{malo, melo} {
		assert.Contains(t, s.holders(page, register.Supplier), name(v.Party)+" ("+customerOf(v.Data)+") ab ", page)
		assert.Contains(t, s.holders(page, register.MeterOperator), name(sample.MeterOperator), page)
	}

	// The grid operator names another meter operator, and the customer's data change.
	from := register.Period{From: s.Day("2027-06-01")}
	s.EditRegister(v.Party, v.Location, func(l *register.Location) {
		l.Edit(from, func(data ahb.Data) ahb.Data {
			data = fields.Clone(data)
			fields.Object(data, fields.Messlokationen)[fields.Messstellenbetreiber] = sample.GLNSuccessor
			return data
		})
		l.EditAssignment(l.Supplies()[0], from, func(data ahb.Data) ahb.Data {
			return fields.Overlay(data, ahb.Data{fields.Bemerkung: "x"})
		})
	})
	for _, page := range []string{malo, melo} {
		assert.Contains(t, s.holders(page, register.MeterOperator), "bis 01.06.2027 "+name(sample.GLNSuccessor)+" ab 01.06.2027", page)
		assert.Equal(t, 1, strings.Count(s.holders(page, register.Supplier), name(v.Party)), "it is still one supply")
	}

	s.copyVorgang(v, "110")
	assert.Len(t, s.listed(malo), 111)
	for query, field := range map[string]string{"&asOf=x": "asOf", "&since=x": "since", "&since=2.1.2026&until=1.1.2026": "until"} {
		assert.Contains(t, s.open(german, malo+query, nil), `name="`+field+`" aria-invalid="true"`)
	}
}

func TestEachGapAndSubstituteValueIsListedAndDrawn(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	location := fields.Text(s.Example(metervalues.LastgangGas.Process, nil).Data, "location")
	start := s.Day("2026-10-02")
	for n := range 13 { // 5 hours a day, of which the first day's second and third are substitutes
		var rows []ahb.Data
		for hour := range 5 {
			from := start.Add(time.Duration(24*n+hour) * time.Hour)
			row := ahb.Data{"from": fields.Instant(from), "to": fields.Instant(from.Add(time.Hour)), "value": fmt.Sprint(hour, ".5")}
			if n == 0 && (hour == 1 || hour == 2) {
				row["status"], row["notes"] = "67", "Z32:Z92 Z40:Z74"
			}
			rows = append(rows, row)
		}
		s.Send(metervalues.LastgangGas.Process, vorgang.Request{Party: sample.GridOperator, Receiver: sample.Supplier, Data: ahb.Data{
			"location": location, "obis": "7-20:99.33.17", fields.Werte: fields.List(rows...),
		}})
	}
	path := "/locations/" + location + "?party=" + sample.Supplier + "&since=01.10.2026&until=20.10.2026"

	page, text := s.open(german, path, nil), s.read(german, path, nil)

	assert.Equal(t, 14, strings.Count(page, `<rect class="gap"`))
	assert.Equal(t, 14, strings.Count(page, `<small class="mark"><span class="key gap">`))
	assert.Contains(t, page, `<rect class="gap" x="0%" width="5.26%"`)
	assert.Contains(t, page, `<rect class="gap" x="69.52%" width="30.48%"`)
	assert.Equal(t, 1, strings.Count(page, `<rect class="substitute"`))
	for _, want := range []string{
		"Lücke 01.10.2026 06:00 – 02.10.2026 06:00", "Lücke 14.10.2026 11:00 – 20.10.2026 06:00",
		"Ersatzwert 02.10.2026 07:00 – 02.10.2026 09:00", "1,5 kWh 7-20:99.33.17 Ersatzwert", "0,5 kWh 7-20:99.33.17 wahrer Wert",
	} {
		assert.Contains(t, text, want)
	}
	assert.Equal(t, 15, strings.Count(s.read(german, strings.TrimSuffix(s.link(page, "row=50"), "#table"), nil), "wahrer Wert"))
	exported := s.exported(german, path)
	require.Len(t, exported, 65)
	assert.Subset(t, exported[1], map[string]string{"Ab": "02.10.2026 07:00", "Wert": "1,5", "Einheit": "kWh", "Status": "Ersatzwert"})
	assert.Subset(t, s.exported(english, path)[1], map[string]string{"Value": "1.5", "Status": "substitute value"})
}

func TestTheHourThatAutumnRepeatsHasItsOffset(t *testing.T) {
	var shown []string
	for hour := -1; hour <= 2; hour++ {
		shown = append(shown, exactly(time.Date(2026, time.October, 25, hour, 0, 0, 0, time.UTC))[11:])
	}
	assert.Equal(t, []string{"01:00", "02:00 +02:00", "02:00 +01:00", "03:00"}, shown)
}

// valueStatuses lists those of all rule books.
func valueStatuses() []string {
	codes := map[string]bool{}
	var note func([]ahb.Field)
	note = func(described []ahb.Field) {
		for _, f := range described {
			for _, c := range f.Codes {
				if f.Name == "status" {
					codes[c.Code] = true
				}
			}
			note(f.Fields)
		}
	}
	for _, table := range ahb.Tables() {
		if strings.HasPrefix(table.PID, "13") {
			note(table.Fields())
		}
	}
	return slices.Collect(maps.Keys(codes))
}

func TestALocationShowsItsContracts(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, ahb.Data{
		"vertrag": ahb.Data{"mindestlaufzeitBis": "2028-01-31", "kuendigungsfrist": "06WQ", "verlaengerungMonate": "12"},
	})
	path := "/locations/" + v.Location + "?party="

	for _, want := range []string{
		"Vertragsnummer crm-4711", "Mindestlaufzeit bis 31.01.2028", "Verlängerung um jeweils 12 Monate",
		"Kündigungsfrist 6 Wochen zum Quartal",
	} {
		assert.Contains(t, s.read(german, path+v.Party, nil), want)
	}
	assert.Contains(t, s.read(english, path+v.Party, nil), "renewed by 12 months at a time")
	assert.NotContains(t, s.read(german, path+v.Partner, nil), "Vertragsnummer")
}
