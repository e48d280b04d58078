package privacy

import (
	"maps"
	"slices"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// holding says what a table holds. It has a kind of record, or else a reason why it holds no customer's data.
type holding struct {
	kinds []Kind
	// how says how its rows go, or why they need not.
	how string
}

func holds(how string, kinds ...Kind) holding { return holding{kinds, how} }

func holdsNone(why string) holding { return holding{how: why} }

var (
	ofVorgang = holds("goes with its Vorgang: store.withVorgaenge", Messages, Invoices, Values)
	ofMessage = holds("goes with its message: store.withMessages", Messages, Invoices, Values, ValueFiles)
	ofFile    = holds("goes with its file: store.DeleteFiles", Messages, Invoices, ValueFiles)
	ofSeries  = holds("goes with its Vorgang, or value by value: store.EraseValues", Values)
	ofMaBiS   = holdsNone("sums and balancing areas, none of which is one customer's")
)

// tables classifies every table of the schema. A test fails for one that is missing. A new one with personal data must be deleted with
// what it belongs to, and a new column for what users or partners write must be searched: see store.traceSources.
var tables = map[string]holding{
	"vorgaenge":          ofVorgang,
	"messages":           ofMessage,
	"message_deadlines":  ofMessage,
	"advices":            ofMessage,
	"shared_messages":    ofMessage,
	"events":             holds("goes with its Vorgang or file, or else by its own period", Messages, Invoices, Values, ValueFiles, Events),
	"interchanges":       holds("is emptied of names and findings; partner, reference and dates stay", Messages, Invoices, ValueFiles),
	"interchange_chunks": ofFile,
	"as4_attachments":    ofFile,
	"as4_transfers":      ofFile,
	"value_files":        ofFile,
	"outbox":             ofVorgang,
	"invoices":           ofVorgang,
	"shadow_answers":     holds("goes with its Vorgang, by its foreign key", Messages, Invoices),
	"value_changes":      holds("goes with its series, by a trigger", Values),
	"value_feed":         holds("goes with its series, by a trigger", Values),
	"value_feed_end":     holdsNone("a counter"),
	"expected_readings":  ofVorgang,
	"lists":              ofVorgang,
	"list_parts":         ofVorgang,
	"list_sets":          ofVorgang,
	"list_rows":          holds("goes with its list, or is emptied: store.BlankRow", Messages),
	"list_differences":   holds("goes with its list, or is emptied: store.BlankRow", Messages),
	"list_corrections":   ofVorgang,
	"bulk_replays":       holds("goes with its last Vorgang", Messages),
	"bulk_replay_items":  ofVorgang,
	"value_series":       ofSeries,
	"meter_values":       ofSeries,
	"values_to_pass_on":  holds("a queue, which keeps its Vorgang until it has been worked off", Values),
	"reading_reviews":    holds("a queue, which keeps its Vorgang until it has been worked off", Values),
	"locations":          holds("goes with the party's last role there", Register),
	"location_data":      holds("goes after its end, and loses an erased person", Register),
	"assignments":        holds("goes after its end, and loses an erased person", Register),
	"assignment_changes": holds("goes with its Vorgang, and forgets whom that has displaced", Messages, Register),
	"restricted_records": holds("goes at the end of its period, also where none is configured", Messages, Invoices, ValueFiles),
	"restricted_people":  holds("goes with the last restricted record or file", Messages, Invoices, ValueFiles),

	"orders":                ofMaBiS,
	"deliveries":            ofMaBiS,
	"mabis_areas":           ofMaBiS,
	"mabis_switches":        ofMaBiS,
	"mabis_versions":        ofMaBiS,
	"mabis_months":          ofMaBiS,
	"series_locks":          ofMaBiS,
	"supplier_bilanzkreise": ofMaBiS,
	"list_months":           holdsNone("months"),
	"price_sheets":          holdsNone("a partner's prices"),
	"partners":              holdsNone("market partners, and which user has changed them"),
	"partner_versions":      holdsNone("what market partners publish of themselves, with their contact persons"),
	"as4_certificates":      holdsNone("market partners' certificates, and which user has added them"),
	"as4_lists":             holdsNone("the authorities' lists of revoked certificates"),
	"as4_alarms":            holdsNone("what is wrong with certificates and with partners' envelopes"),
	"sessions":              holdsNone("users of the console, encrypted, until the session expires"),
	"webhooks":              holdsNone("positions in the feed"),
	"feed_ends":             holdsNone("positions in the feed"),
	"erasures":              holdsNone("counts, case numbers, and which user has asked"),
	"legal_holds":           holdsNone("which user has placed one"),
	"goose_db_version":      holdsNone("the migrations"),
}

func TestEveryTableIsClassified(t *testing.T) {
	t.Parallel()
	conn, err := pgx.Connect(t.Context(), teststack.MigratedDatabase(t))
	require.NoError(t, err)
	defer conn.Close(t.Context())
	rows, _ := conn.Query(t.Context(), `SELECT relname::text FROM pg_class
		WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'm') AND NOT relispartition`)
	found, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)

	assert.ElementsMatch(t, found, slices.Collect(maps.Keys(tables)), "say in tables what a new table holds, and have it deleted")
	for name, table := range tables {
		assert.NotEmpty(t, table.how, name)
		assert.Subset(t, Kinds, table.kinds, name)
	}
}
