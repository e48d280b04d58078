package vorgang_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestARetiredProcessGoesOnlyToAPartnerThatIsPinnedToItsEdition(t *testing.T) {
	t.Parallel()
	order := &process.Process{
		Name: "order", Title: "Order", Family: "Made up", Routes: []process.Route{{From: process.NB, To: process.MSB}},
		Sparte: calendar.Gas, Request: []string{"17003"}, Retired: true,
	}
	found := func(*vorgang.Work, config.Party, ahb.Data) (string, error) { return sample.Outsider, nil }
	family := testkernel.Families(vorgang.Family{Name: "madeup", Rows: []vorgang.Row{{Process: order, Receiver: found}}})
	request := vorgang.Request{Data: ahb.Data{
		fields.MesslokationsID: sample.MeteredGasMelo, fields.Ausfuehrungsdatum: "2027-02-01",
		fields.Produkte: fields.List(ahb.Data{fields.Produktcode: "9991000000001"}),
	}}

	pinned := testkernel.StartEmpty(t, family, testkernel.Pinned(sample.Outsider, process.MSB, "1.4b"))
	v, err := pinned.Service.Start(t.Context(), testkernel.Clerk(), order, request, "")
	require.NoError(t, err)
	assert.Equal(t, []string{sample.Outsider, "1.4b"}, []string{v.Partner, v.Version})

	_, err = testkernel.StartEmpty(t, family).Service.Start(t.Context(), testkernel.Clerk(), order, request, "")
	problems, invalid := vorgang.AsInvalid(err)
	require.True(t, invalid)
	assert.Equal(t, []vorgang.FieldError{{
		Field: "process", Message: "no edition in force has a table for [17003]",
		Key: say.Key{Code: "edition.none_in_force", Params: `{"pids":["17003"]}`},
	}}, problems.Errors)
}
