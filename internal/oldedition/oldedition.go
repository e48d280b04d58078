// Package oldedition lets a MaBiS process run in UTILMD 5.1c and 5.1 with the
// data of today's edition. The rule books give the same thing the same name,
// but the old messages nest differently: a list has no head, and much that now
// belongs to a series or profile stands in the Vorgang itself.
//
// All data here is flat: the fields of the message head, such as liste, stand
// beside those of the Vorgang. Other editions pass through unchanged, so a
// caller need not ask which one it has. Answer codes are not translated,
// because they do not correspond one to one.
package oldedition

import "github.com/makoflow/makoflow/edifact/ahb"

const (
	withPIDs    = "5.1c"
	withoutPIDs = "5.1"
)

// useCase relates today's table to the old ones.
type useCase struct {
	today string
	// old holds the table's id for each edition that has one.
	old map[string]string
	// moves lists the fields that only stand elsewhere.
	moves []move
	// toOld runs before the moves and fromOld after them. Either may be nil.
	toOld, fromOld func(data map[string]any)
	// prepare puts what was received into the order that the moves expect.
	prepare func(data map[string]any)
}

func ids(pid, name string) map[string]string {
	old := map[string]string{withPIDs: pid}
	if name != "" {
		old[withoutPIDs] = name
	}
	return old
}

var useCases = []useCase{
	{today: "55062", old: ids("11062", "mabis-zp-aktivierung"), moves: seriesMoves},
	{today: "55063", old: ids("11063", "mabis-zp-deaktivierung")},
	{today: "55064", old: ids("11064", "mabis-zp-antwort")},
	{
		today: "55065", old: ids("11065", "lieferantenclearingliste"), moves: entryMoves, toOld: entryToOld, prepare: sumFirst,
		fromOld: entryFromOld,
	},
	{today: "55066", old: ids("11066", "korrekturliste"), moves: entryMoves, toOld: entryToOld, prepare: sumFirst, fromOld: entryFromOld},
	{
		today: "55067", old: ids("11067", "bilanzkreiszuordnungsliste"), moves: seriesMoves, toOld: assignmentToOld,
		fromOld: assignmentFromOld,
	},
	{today: "55069", old: ids("11069", ""), toOld: clearingToOld, fromOld: clearingFromOld},
	{today: "55070", old: ids("11070", ""), toOld: clearingToOld, fromOld: clearingFromOld},
	{today: "55071", old: ids("11071", ""), moves: seriesMoves},
	{today: "55072", old: ids("11072", ""), moves: seriesMoves},
	{today: "55073", old: ids("11073", ""), toOld: profileToOld, fromOld: profileFromOld},
}

func find(match func(useCase) bool) (useCase, bool) {
	for _, u := range useCases {
		if match(u) {
			return u, true
		}
	}
	return useCase{}, false
}

// Today is today's PID for a table of an old edition. For any other table it is id.
func Today(version, id string) string {
	if u, ok := find(func(u useCase) bool { return id != "" && u.old[version] == id }); ok {
		return u.today
	}
	return id
}

// ToOld returns the id of the table that today's pid has in an edition, and the
// data in that table's shape. It does not change its argument. Fields that the
// edition lacks remain, for Table.Project to drop and name. If the edition is
// not an old one or lacks the use case, pid and data are returned as they are.
func ToOld(version, pid string, data ahb.Data) (string, ahb.Data) {
	u, ok := find(func(u useCase) bool { return u.today == pid && u.old[version] != "" })
	if !ok {
		return pid, data
	}
	out := cloneObject(data)
	if u.toOld != nil {
		u.toOld(out)
	}
	for _, m := range u.moves {
		relocate(out, m.today, m.old)
	}
	if writesDays(version, pid) {
		datesToDays(out)
	}
	return u.old[version], cloneObject(out)
}

// FromOld is the inverse of ToOld. It keeps the fields that only the old edition has.
func FromOld(version, id string, data ahb.Data) (string, ahb.Data) {
	u, ok := find(func(u useCase) bool { return id != "" && u.old[version] == id })
	if !ok {
		return id, data
	}
	out := cloneObject(data)
	if u.prepare != nil {
		u.prepare(out)
	}
	for _, m := range u.moves {
		relocate(out, m.old, m.today)
	}
	if u.fromOld != nil {
		u.fromOld(out)
	}
	daysToInstants(out)
	return u.today, cloneObject(out)
}

// writesDays reports whether Bilanzierungsbeginn and -ende are days rather than times.
func writesDays(version, pid string) bool {
	return version == withoutPIDs || pid == "55065" || pid == "55066"
}
