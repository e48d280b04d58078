package masterdata_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The dev market's Supplier supplies this location, at Gasweg 5 in 51000.
const (
	malo = "51000000053"
	melo = "DE0001231234500000000005100000005"
)

func february() time.Time { return calendar.Gas.DayStart(2027, time.February, 1) }

func inTx(k *testkernel.Kernel, fn func(*vorgang.Work) error) {
	k.T.Helper()
	require.NoError(k.T, k.Service.InTx(k.T.Context(), vorgang.System, "test", fn))
}

func placeAt(k *testkernel.Kernel, id string, date time.Time) (p masterdata.Place) {
	k.T.Helper()
	inTx(k, func(w *vorgang.Work) (err error) {
		p, err = masterdata.PlaceAt(w, sample.Supplier, id, date)
		return err
	})
	return p
}

func TestAChangeHoldsFromItsDateAndIsTakenBackIfItsVorgangFails(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	v := k.Begin(geligas.Kuendigung, k.Example(geligas.Kuendigung, nil))
	write := func(id string, change ahb.Data) {
		inTx(k, func(w *vorgang.Work) error {
			p, err := masterdata.LockPlace(w, sample.Supplier, id, february())
			if err != nil {
				return err
			}
			return masterdata.WritePlace(w, v, p, sample.Supplier, change)
		})
	}
	summary := func(date time.Time) []string {
		data := placeAt(k, malo, date).MasterData(sample.Supplier)
		return []string{
			fields.Text(data, "jahresverbrauchsprognose"), fields.Text(data, "druckebene"), fields.Text(data, "zaehler", "geraetenummer"),
		}
	}
	end := func(status process.Status) {
		v.Status = status
		inTx(k, func(w *vorgang.Work) error { return masterdata.OwnChangeEnded(w, v) })
	}
	before := []string{"18000", "Y03", "7BSP5100000005"}

	write(malo, ahb.Data{"jahresverbrauchsprognose": "9000", "druckebene": nil, "kunde": ahb.Data{"name1": "Neu"}})
	write(melo, ahb.Data{"zaehler": fields.List(ahb.Data{"messlokationsId": melo, "geraetenummer": "NEW"})})
	end(process.Confirmed)

	assert.Equal(t, before, summary(february().Add(-time.Second)))
	assert.Equal(t, []string{"9000", "", "NEW"}, summary(february()))
	p := placeAt(k, malo, february())
	assert.Equal(t, "Neu", fields.Text(p.MasterData(""), "kunde", "name1"))
	assert.NotContains(t, p.MasterData(sample.OldSupplier), "kunde", "a customer never reaches another supplier")

	end(process.Rejected)
	assert.Equal(t, before, summary(february()))
}

func TestARequestNamesItsPlaceByEitherID(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	for _, c := range []struct {
		data           ahb.Data
		byMesslokation bool
		id, supplier   string
	}{
		{ahb.Data{"marktlokationsId": " " + malo}, false, malo, sample.Supplier},
		{ahb.Data{"marktlokationsId": malo}, true, melo, sample.Supplier},
		{ahb.Data{"zaehler": ahb.Data{"messlokationsId": melo}}, true, melo, sample.Supplier},
		{ahb.Data{"marktlokationsId": sample.UnknownLocation}, false, sample.UnknownLocation, ""},
		{ahb.Data{"marktlokationsId": sample.UnknownLocation}, true, "", ""},
		{ahb.Data{"marktlokationsId": "51000000054"}, false, "", ""},
	} {
		inTx(k, func(w *vorgang.Work) error {
			p, err := masterdata.PlaceNamed(w, sample.GridOperator, c.data, february(), c.byMesslokation)
			require.NoError(t, err)
			assert.Equal(t, c.id, p.ID, c)
			assert.Equal(t, c.supplier != "", p.Known, c)
			assert.Equal(t, c.supplier, masterdata.FirstHolder(p, process.LF), c)
			return nil
		})
	}
}

func TestIdentifyFindsALocationByItsIDsOrItsAddress(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	at := func(street string) ahb.Data {
		return ahb.Data{"lokationsadresse": ahb.Data{"strasse": street, "hausnummer": "5", "postleitzahl": "51000"}}
	}
	for _, c := range []struct {
		data ahb.Data
		want string
	}{
		{ahb.Data{"marktlokationsId": malo}, malo},
		{ahb.Data{"messlokationsIds": fields.List(melo)}, malo},
		{at("GAS-WEG"), malo},
		{at("Stromweg"), ""},
		{fields.Overlay(at("Gasweg"), ahb.Data{"marktlokationsId": sample.UnknownLocation}), ""},
	} {
		v := &store.Vorgang{Party: sample.GridOperator, Data: c.data}
		inTx(k, func(w *vorgang.Work) error {
			_, err := masterdata.Identify(w, v, february())
			return err
		})
		assert.Equal(t, c.want, v.Location, c.data)
	}
}
