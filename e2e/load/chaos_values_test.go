package load

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/sample"
)

// Each round, a meter operator sends our grid operator the readings and load profiles of some locations. It passes them on to our
// supplier.
const meteredPerRound, hoursPerProfile = 12, 24

// withdrawn picks the locations whose messages get a Storno.
func withdrawn(n int) bool { return n%4 == 1 }

// addGridOperator comes before the site is served.
func (c *chaos) addGridOperator(ctx context.Context, rounds int) {
	c.settings = strings.ReplaceAll(c.settings, `["`+sample.Supplier+`"]`, `["`+sample.Supplier+`", "`+sample.GridOperator+`"]`)
	c.settings += "  - {id: \"" + sample.GridOperator + "\", role: NB}\n"
	db, err := pgx.Connect(ctx, c.database)
	require.NoError(c.t, err)
	defer func() { _ = db.Close(ctx) }()
	for _, party := range []string{sample.GridOperator, sample.Supplier} {
		(&valueSite{site: c.site, db: db}).enterMetered(party, rounds*meteredPerRound)
	}
}

func gasProfile(number string, n int) string {
	stamp := func(hour int) string {
		return time.Date(2026, time.October, 1, 4+hour, 0, 0, 0, time.UTC).Format("200601021504") + "?+00:303'"
	}
	message := "BGM+7+" + number + "+9'DTM+137:202611020500?+00:303'RFF+Z13:13008'UNS+D'NAD+DP'LOC+172+" +
		sample.MesslokationID(firstMetered+n) + "'DTM+163:" + stamp(0) + "DTM+164:" + stamp(hoursPerProfile) + "LIN+1'PIA+5+7-20?:99.33.17:SRW'"
	for hour := range hoursPerProfile {
		message += fmt.Sprintf("QTY+220:%d'DTM+163:%sDTM+164:%s", n, stamp(hour), stamp(hour+1))
	}
	return message
}

// sendValues sends each file up to three times, under the same reference or a new one. The Stornos may overtake them.
func (c *chaos) sendValues(ctx context.Context, round int) {
	random := rand.New(rand.NewPCG(c.seed+2, uint64(round)))
	var readings, profiles, stornos []string
	for n := round * meteredPerRound; n < (round+1)*meteredPerRound; n++ {
		reading, profile := "ZS"+strconv.Itoa(n), "LG"+strconv.Itoa(n)
		readings, profiles = append(readings, gasReading(reading, n)), append(profiles, gasProfile(profile, n))
		if withdrawn(n) {
			stornos = append(stornos, valueStorno(reading, n), valueStorno(profile, n))
		}
	}
	for i, messages := range [][]string{readings, profiles, stornos} {
		for range 1 + random.IntN(3) {
			reference := fmt.Sprintf("W%dX%dX%d", round, i, random.IntN(2))
			file := mscons(sample.MeterOperator, sample.GridOperator, reference, []string{"VL", "TL", "VL"}[i], messages...)
			c.send(ctx, random, file, func() { c.receipts[reference]++ })
		}
	}
}

// query fails while Postgres is down.
func query[T any](ctx context.Context, url, sql string, args ...any) (result T, err error) {
	db, err := pgx.Connect(ctx, url)
	if err != nil {
		return result, err
	}
	defer func() { _ = db.Close(ctx) }()
	err = db.QueryRow(ctx, sql, args...).Scan(&result)
	return result, err
}

// nothingUnderWay takes one snapshot, since work moves from each of these tables to the next.
func (c *chaos) nothingUnderWay(ctx context.Context) bool {
	busy, err := query[bool](ctx, c.database, `SELECT EXISTS (SELECT FROM interchanges WHERE status IN ('received', 'accepted', 'sealed'))
		OR EXISTS (SELECT FROM values_to_pass_on) OR EXISTS (SELECT FROM vorgaenge WHERE status = 'pending')
		OR EXISTS (SELECT FROM messages WHERE state = 'queued')
		OR EXISTS (SELECT FROM invoices WHERE advise_at IS NOT NULL OR stale)`)
	return err == nil && !busy
}

func (c *chaos) checkValues(t *testing.T, rounds int) {
	// Each Vorgang with values is listed under its party, direction, PID and location, with its status and its stored rows.
	got, err := query[map[string][]string](t.Context(), c.database, `SELECT jsonb_object_agg(place, found) FROM (
		SELECT concat_ws(' ', party, direction, pid, location) AS place, array_agg(concat_ws(' ', status, nullif(attention, ''),
			(SELECT count(*) FROM value_series s JOIN meter_values ON series_id = s.id WHERE vorgang_id = v.id))) AS found
		FROM vorgaenge v WHERE pid IN ('13002', '13008') GROUP BY 1) places`)
	require.NoError(t, err)
	followed := 0
	for n := range rounds * meteredPerRound {
		for pid, count := range map[string]int{"13002": 1, "13008": hoursPerProfile} {
			at := func(party, direction string) []string {
				return got[strings.Join([]string{party, direction, pid, sample.MesslokationID(firstMetered + n)}, " ")]
			}
			once := []string{"completed " + strconv.Itoa(count)}
			if withdrawn(n) {
				once = []string{"cancelled " + strconv.Itoa(count)}
			}
			assert.Equal(t, once, at(sample.GridOperator, "incoming"), "%s of location %d", pid, n)
			leg := at(sample.GridOperator, "outgoing")
			if withdrawn(n) && leg == nil {
				once = nil // its Storno came before its turn
			} else if withdrawn(n) {
				followed++
			}
			assert.Equal(t, [][]string{once, once}, [][]string{leg, at(sample.Supplier, "incoming")}, "%s of %d, passed on", pid, n)
		}
	}
	t.Logf("%d messages of values; %d Stornos followed theirs to the supplier", 2*rounds*meteredPerRound, followed)
}
