package masterdata

import (
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ChooseBilanzkreis is the Bilanzkreis of highest priority in a request that is permitted at its
// start, or empty. Without a list, any is permitted.
func ChooseBilanzkreis(request ahb.Data, permitted []register.Bilanzkreis) string {
	asked := fields.Objects(request, fields.Bilanzkreise)
	slices.SortStableFunc(asked, func(a, b ahb.Data) int {
		return slices.Compare(fields.Texts(a, fields.Prioritaet), fields.Texts(b, fields.Prioritaet))
	})
	for _, bilanzkreis := range asked {
		id := fields.Text(bilanzkreis, fields.ID)
		if len(permitted) == 0 || slices.ContainsFunc(permitted, func(p register.Bilanzkreis) bool {
			return p.ID == id && p.Contains(process.Supply(request).From)
		}) {
			return id
		}
	}
	return ""
}

func PermittedBilanzkreise(w *vorgang.Work, party, supplier string) ([]register.Bilanzkreis, error) {
	permitted, err := w.DB.Bilanzkreise(w.Ctx, party, supplier)
	if errors.Is(err, vorgang.ErrNotFound) {
		return nil, nil
	}
	return permitted, err
}

// KnownLocation reads a location without locking it. It is nil if the register lacks it.
func KnownLocation(w *vorgang.Work, party, id string) (*register.Location, error) {
	l, err := w.DB.Location(w.Ctx, party, id)
	if errors.Is(err, vorgang.ErrNotFound) {
		return nil, nil //nolint:nilnil // not knowing a location is an ordinary fact to the checks
	}
	return l, err
}

// SupplyLocation is KnownLocation for a transaction that decides on the supply.
func SupplyLocation(w *vorgang.Work, party, id string) (*register.Location, error) {
	if err := w.DB.LockSupplyAt(w.Ctx, party, id); err != nil {
		return nil, err
	}
	return KnownLocation(w, party, id)
}

// Identify finds the Marktlokationen that a request may mean on that day. If it is one, the Vorgang is about it.
func Identify(w *vorgang.Work, v *store.Vorgang, day time.Time) (found []*register.Location, err error) {
	ids := fields.Texts(v.Data, fields.MarktlokationsID)
	byAddress := len(ids) == 0
	if byAddress {
		if melo := fields.Text(v.Data, fields.MesslokationsIDs); melo != "" {
			ids, err = w.DB.MarktlokationenOf(w.Ctx, v.Party, melo)
		}
		if address := fields.Object(v.Data, fields.Lokationsadresse); err == nil && len(ids) == 0 {
			ids, err = w.DB.LocationsAt(w.Ctx, v.Party, fields.Text(address, fields.Postleitzahl), fields.Text(address, fields.Hausnummer))
			ids = slices.DeleteFunc(ids, register.IsMesslokation)
		} else {
			byAddress = false
		}
		if err != nil {
			return nil, err
		}
	}
	for _, id := range ids {
		if location, err := SupplyLocation(w, v.Party, id); err != nil {
			return nil, err
		} else if location != nil {
			found = append(found, location)
		}
	}
	if byAddress {
		found = AtAddress(v.Data, day, found)
	}
	if len(found) == 1 {
		v.Location = found[0].ID
	}
	return found, nil
}

// NextBilling is the year of the first grid billing after a start, or empty if data names no day
// for it. The day is MMDD, or a range that ends in one.
func NextBilling(data ahb.Data, start time.Time) string {
	day := fields.Text(data, fields.Netznutzungsabrechnungstermin)
	if len(day) < 4 {
		return ""
	}
	start = start.In(calendar.Berlin)
	if day[len(day)-4:] < start.Format("0102") {
		return strconv.Itoa(start.Year() + 1)
	}
	return strconv.Itoa(start.Year())
}
