package invoices_test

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
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Another vendor's files come as they are, and as gas of today's edition. Most are of power, and their sums are dummies.
func TestAnotherVendorsInvoicesAreCheckedRefusedOrShownToAPerson(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(teststack.Reference(t), "samples", "vendor-next", "INVOIC-*", "*.edi"))
	require.NoError(t, err)
	require.Len(t, names, 19)
	m := start(t)
	m.Hold(func(testkernel.File) bool { return true })
	for _, name := range names {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		for _, version := range []string{"${2}", "2.8e"} {
			text, number := strings.NewReplacer("\r", "", "\n", "").Replace(string(content)), vorgang.NewReference()
			for _, edit := range [][2]string{
				{`(UNB\+UNOC:3\+)[^+]*\+[^+]*(\+[^+]*\+)\w+`, "${1}" + sample.GridOperator + ":502+" + sample.Supplier + ":502${2}" + number},
				{`(UNZ\+1\+)\w+`, "${1}" + number}, {`(06A:UN:)(2\.8\w)`, "${1}" + version}, {`(BGM\+\w+\+)[^+]+`, "${1}" + number},
				{`NAD\+MS\+\d+::\d+`, "NAD+MS+" + sample.GridOperator + "::332"}, {`NAD\+MR\+\d+::\d+`, "NAD+MR+" + sample.Supplier + "::332"},
				{`(DTM\+(?:15[56]|Z4[23]|Z1[12]):\d{8})22`, "${1}04"}, {`(DTM\+(?:15[56]|Z4[23]|Z1[12]):\d{8})23`, "${1}05"},
			} {
				text = regexp.MustCompile(edit[0]).ReplaceAllString(text, edit[1])
			}
			file := m.HandIn([]byte(text))
			assert.Contains(t, []store.InterchangeStatus{store.InterchangeProcessed, store.InterchangeRefused}, file.Status, name)
			assert.NotEqual(t, store.AttentionFailed, file.Attention, name)
			if version != "2.8e" {
				assert.NotEmpty(t, file.Attention, "%s: no rule book has its edition", name)
			}
		}
	}
	assert.NotEmpty(t, m.received(store.InvoiceFilter{}))
	assert.Empty(t, m.received(store.InvoiceFilter{Approved: new(true)}))
}
