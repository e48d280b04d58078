package store

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/register"
)

// Metering is what the register says about the values of a location: who is assigned to it, and its devices.
type Metering struct {
	// Site has no master data, and of an assignment's data only the Bilanzierung. Of a contract it has the number.
	*Site
	Devices []Device
}

// Device is a meter, a Mengenumwerter or the like, for a time in which the register has it at a location.
type Device struct {
	Number       string          `json:"geraetenummer"`
	Messlokation string          `json:"messlokationsId"` // may be empty
	Period       register.Period `json:"-"`
}

// WithMarktlokationen lists a location and those that it measures. m may be nil.
func (m *Metering) WithMarktlokationen(id string) []string {
	ids := []string{id}
	if m != nil && register.IsMesslokation(id) {
		for _, l := range m.Marktlokationen {
			ids = append(ids, l.ID)
		}
	}
	return ids
}

// Metering reads a Markt- or Messlokation. It is nil for one that the register lacks.
func (tx *FamilyTx) Metering(ctx context.Context, party, id string) (*Metering, error) {
	if m, known := tx.foresight.meterings[partyLocation{party, id}]; known {
		return m, nil
	}
	found, err := tx.meterings(ctx, party, []string{id}, true)
	return found[id], err
}

// entry is as much of a location as a Metering needs.
type entry struct {
	register.Location
	devices []Device
}

// meterings has a key for each ID.
func (q Queries) meterings(ctx context.Context, party string, ids []string, devices bool) (map[string]*Metering, error) {
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	measured, err := q.measuredBy(ctx, party,
		slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !register.IsMesslokation(id) }))
	if err != nil {
		return nil, err
	}
	all := slices.Clone(ids)
	for _, marktlokationen := range measured {
		all = append(all, marktlokationen...)
	}
	slices.Sort(all)
	entries, err := q.entries(ctx, party, slices.Compact(all), devices)
	if err != nil {
		return nil, err
	}
	found := make(map[string]*Metering, len(ids))
	for _, id := range ids {
		found[id] = meteringOf(id, entries, measured[id])
	}
	return found, nil
}

func meteringOf(id string, entries map[string]*entry, marktlokationen []string) *Metering {
	m := &Metering{Site: &Site{}}
	var own *register.Location
	if e := entries[id]; e != nil {
		own, m.Entered, m.Devices = &e.Location, true, slices.Clone(e.devices)
	}
	if own != nil && !register.IsMesslokation(id) {
		m.Location, m.Marktlokationen = own, []*register.Location{own}
		return m
	}
	for _, malo := range marktlokationen {
		if e := entries[malo]; e != nil {
			m.Marktlokationen, m.Devices = append(m.Marktlokationen, &e.Location), append(m.Devices, devicesAt(id, e.devices)...)
		}
	}
	if m.Location = register.Messlokation(id, own, m.Marktlokationen); m.Location == nil {
		return nil
	}
	return m
}

// devicesAt leaves out those of a Marktlokation's other Messlokationen. Not every entry of a device says where it is.
func devicesAt(id string, all []Device) []Device {
	return slices.DeleteFunc(slices.Clone(all), func(d Device) bool {
		return d.Messlokation != id && slices.ContainsFunc(all, func(other Device) bool {
			return other.Number == d.Number && other.Period == d.Period && cmp.Or(other.Messlokation, id) != id
		})
	})
}

// measuredBy is MarktlokationenOf for many.
func (q Queries) measuredBy(ctx context.Context, party string, messlokationen []string) (map[string][]string, error) {
	measured := map[string][]string{}
	if len(messlokationen) == 0 {
		return measured, nil
	}
	rows, err := q.db.Query(ctx, `SELECT DISTINCT id, location FROM unnest($2::text[]) id, LATERAL (SELECT location FROM location_data
		WHERE data -> 'messlokationsIds' @> jsonb_build_array(id) AND party || '' = $1 AND length(location) <> 33 OFFSET 0) d
		ORDER BY location`, pgx.QueryExecModeCacheDescribe, party, messlokationen)
	if err != nil {
		return nil, failed(err)
	}
	var melo, malo string
	_, err = pgx.ForEachRow(rows, []any{&melo, &malo}, func() error {
		measured[melo] = append(measured[melo], malo)
		return nil
	})
	return measured, failed(err)
}

func (q Queries) entries(ctx context.Context, party string, ids []string, devices bool) (map[string]*entry, error) {
	rows, err := q.db.Query(ctx, `SELECT asked, part.* FROM unnest($2::text[]) asked,
		LATERAL (SELECT FROM locations WHERE party = $1 AND id = asked LIMIT 1) l LEFT JOIN LATERAL (
			SELECT '' AS role, '' AS holder, lower(period), upper(period), NULL AS balanced_from, NULL AS balanced_to, NULL,
					jsonb_path_query_array(data, '$.*[*] ? (exists(@.geraetenummer))')
				FROM location_data WHERE $3 AND party = $1 AND location = asked
			UNION ALL SELECT role, holder, lower(period), upper(period), data ->> $4, data ->> $5, external_id, NULL
				FROM assignments WHERE party = $1 AND location = asked OFFSET 0
		) part ON true`, pgx.QueryExecModeCacheDescribe, party, ids, devices, register.BalancingFrom, register.BalancingTo)
	if err != nil {
		return nil, failed(err)
	}
	var (
		entries                              = map[string]*entry{}
		id                                   string
		role, holder, balanced, balancedUpTo *string
		from, to                             *time.Time
		number                               *string
		listed                               []Device
	)
	_, err = pgx.ForEachRow(rows, []any{&id, &role, &holder, &from, &to, &balanced, &balancedUpTo, &number, &listed}, func() error {
		if entries[id] == nil {
			entries[id] = &entry{Location: register.Location{Party: party, ID: id}}
		}
		e, period := entries[id], register.Period{From: orZero(from), To: orZero(to)}
		for _, d := range listed {
			d.Period = period
			e.devices = append(e.devices, d)
		}
		if listed = nil; role != nil && *role != "" {
			e.Assignments = append(e.Assignments, register.Assignment{
				Role: register.Role(*role), Holder: *holder, Period: period, Data: balancingData(balanced, balancedUpTo),
				Contract: contractOf(number, nil),
			})
		}
		return nil
	})
	for _, e := range entries {
		slices.SortFunc(e.Assignments, func(a, b register.Assignment) int {
			return cmp.Or(cmp.Compare(a.Role, b.Role), a.From.Compare(b.From))
		})
	}
	return entries, failed(err)
}

func balancingData(from, to *string) (data ahb.Data) {
	if from != nil || to != nil {
		data = ahb.Data{register.BalancingFrom: *cmp.Or(from, new("")), register.BalancingTo: *cmp.Or(to, new(""))}
	}
	return data
}
