package console

import (
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/mabis"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestALateOrDisputedSeriesIsNotGreen(t *testing.T) {
	t.Parallel()
	const month mabis.Month = "2026-10"
	path := "/mabis?month=2026-10&party=" + sample.PowerSupplier
	deliver := func(s site, version time.Duration) {
		from, to := month.Start(), month.Add(1).Start()
		s.Send(metervalues.Summenzeitreihe.Process, vorgang.Request{
			Party: sample.PowerGridOperator, Receiver: sample.PowerSupplier, Data: ahb.Data{
				"location": sample.SupplierZP, "obis": "1-1:1.29.0", "seriesVersion": fields.Instant(to.Add(version * time.Second)),
				"from": fields.Instant(from), "minutes": "15",
				"werte": fields.List(slices.Repeat([]string{"12.5"}, int(to.Sub(from)/(15*time.Minute)))...),
			},
		})
	}
	// badges are that of the milestone, and that of its series.
	badges := func(s site) (all []string) {
		for _, badge := range regexp.MustCompile(`badge (\w+)">([^<]*)`).FindAllStringSubmatch(s.open(german, path, nil), -1) {
			all = append(all, badge[1]+": "+badge[2])
		}
		return all
	}
	green, december := []string{"good: vollständig", "good: liegt vor"}, time.Date(2026, time.December, 1, 9, 0, 0, 0, time.UTC)

	s := startSite(t)
	assert.Equal(t, []string{"warn: 1 von 1 fehlt", "warn: fehlt"}, badges(s))
	deliver(s, 1)
	assert.Equal(t, green, badges(s))
	s.Send(balancing.PruefmitteilungLF, vorgang.Request{Party: sample.PowerSupplier, Data: ahb.Data{
		"pruefstatus": "Z08", "mabisZaehlpunkt": sample.SupplierZP, "bilanzierungsmonat": string(month),
	}})
	assert.Equal(t, []string{"bad: 1 beanstandet", "bad: beanstandet"}, badges(s))
	assert.Regexp(t, `beanstandet: A05 \pL`, s.exported(german, path)[0]["Versionen"])
	s.SetClock(december)
	deliver(s, 2)
	assert.Equal(t, green, badges(s), "a correction settles the dispute, and the first version came in time")

	s = startSite(t)
	s.SetClock(december)
	assert.Equal(t, []string{"bad: 1 von 1 fehlt", "bad: fehlt, überfällig"}, badges(s))
	deliver(s, 1)
	assert.Equal(t, []string{"warn: 1 verspätet", "warn: kam verspätet"}, badges(s))
	assert.Equal(t, "came late", s.exported(english, path)[0]["State"])
}
