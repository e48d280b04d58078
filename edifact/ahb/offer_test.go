package ahb

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheBindefristOfAnOfferKeepsItsUnit(t *testing.T) {
	table, found := Lookup("1.3c", "15003")
	require.True(t, found)
	doc := example(t, table)
	data := doc.Messages[0].Vorgaenge[0].Data

	data["bindefrist"] = Data{"anzahl": "14", "zeiteinheit": "804"}
	require.Contains(t, string(build(t, doc)), "DTM+273:14:804'")

	data["bindefrist"] = Data{"anzahl": "14"}
	findings, err := Build(&bytes.Buffer{}, doc, Options{})
	require.Error(t, err, "14 days must not become 14 months")
	require.Equal(t, "bindefrist.zeiteinheit", findings[0].Field)
}
