package wimgas_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// vendorSends hands in another vendor's sample. Those are of power, so it gets the IDs of gas, new numbers, and that reference.
func (m market) vendorSends(name, from, to, reference string) {
	m.T.Helper()
	content, err := os.ReadFile(filepath.Join(teststack.Reference(m.T), "samples", "vendor-next", name+".edi"))
	require.NoError(m.T, err)
	text, number := strings.NewReplacer("\r", "", "\n", "").Replace(string(content)), vorgang.NewReference()
	for _, edit := range [][2]string{
		{`(UNB\+UNOC:3\+)[^+]*\+[^+]*(\+[^+]*\+)\w+`, "${1}" + from + ":502+" + to + ":502${2}" + number},
		{`(UNZ\+1\+)\w+`, "${1}" + number},
		{`NAD\+MS\+\d+::293`, "NAD+MS+" + from + "::332"}, {`NAD\+MR\+\d+::293`, "NAD+MR+" + to + "::332"},
		{`(DOC\+\d+\+)\w+`, "${1}" + number}, {`(RFF\+(?:AAV|ON):|Z13:2300[89]'RFF\+TN:)\w+`, "${1}" + reference},
		{`LOC\+172\+\w+`, "LOC+172+" + broken}, {`(DTM\+76:\d{8})2200`, "${1}0400"},
	} {
		text = regexp.MustCompile(edit[0]).ReplaceAllString(text, edit[1])
	}
	m.HandIn([]byte(text))
}

func TestAnotherVendorsFaultsAndOffers(t *testing.T) {
	t.Parallel()
	teststack.Reference(t)
	m := start(t)
	m.Hold(func(testkernel.File) bool { return true }) // the vendor's side is not ours to play

	m.vendorSends("INSRPT-1.1a/23001-1", supplier, basic, "")
	assert.Equal(t, "confirmed 23004 E15", m.Outcome(m.Confirm(basic, wimgas.Stoerungsmeldung)))
	m.vendorSends("REQOTE-1.3c/35001-1", second, basic, "")
	assert.Equal(t, "confirmed 15001", m.Outcome(m.Confirm(basic, wimgas.Geraeteangebot)))

	report := m.Play(wimgas.Stoerungsmeldung, nil)
	m.vendorSends("INSRPT-1.1a/23003-1", basic, supplier, report.Vorgangsnummer)
	assert.Equal(t, "rejected 23003 ZB8", m.Outcome(report))
	for _, result := range []string{"23008-1", "23008-4"} {
		report = m.Play(wimgas.Stoerungsmeldung, nil)
		m.vendorSends("INSRPT-1.1a/23004-1", basic, supplier, report.Vorgangsnummer)
		m.vendorSends("INSRPT-1.1a/"+result, basic, supplier, "UNKNOWN")
		assert.Equal(t, "2026-11-21 00:00 met", m.Due(report, "stoerungsmeldung.result"), result)
	}
	m.vendorSends("INSRPT-1.1a/23005-1", basic, grid, "")
	info := m.Latest(grid, wimgas.Stoerungsinfo)
	m.vendorSends("INSRPT-1.1a/23009-1", basic, grid, info.Vorgangsnummer)
	assert.Equal(t, process.Completed, m.Child(info, wimgas.Behebungsinfo).Status)
	assert.Empty(t, m.Vorgaenge(store.VorgangFilter{Status: process.Refused}))
}

func TestAnotherVendorsStornos(t *testing.T) {
	t.Parallel()
	teststack.Reference(t)
	m := start(t)
	m.orderDisconnection()
	m.Play(wimgas.Sperrergebnis, nil)
	back := m.Play(wimgas.Entsperrauftrag, nil)
	told := m.Latest(basic, wimgas.Entsperrinfo)
	m.Hold(func(testkernel.File) bool { return true })

	m.vendorSends("ORDCHG-1.1/39000-1", supplier, grid, back.Vorgangsnummer)
	m.vendorSends("ORDCHG-1.1/39001-1", grid, basic, told.Vorgangsnummer)

	assert.Equal(t, "cancelled 19128 A01", m.Outcome(m.OtherSide(back)))
	assert.Equal(t, "cancelled", m.Outcome(told))
}
