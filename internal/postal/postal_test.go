package postal_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/postal"
)

func TestHouseNumbersLoseOnlyLeadingZeros(t *testing.T) {
	for given, want := range map[string]string{
		"007": "7", "007a": "7a", "01-03": "1-3", "01 - 03 b": "1 - 3 b", "010/012": "10/12", "100": "100", "0": "0", "000": "0",
		"0a": "0a", "12 1/3": "12 1/3", "12½": "12½", "23-25a": "23-25a", "7 WE 01": "7 WE 01", "02 bis 04": "2 bis 4",
	} {
		sent, err := postal.Address{Street: "Weg", Number: given}.Sent()
		require.NoError(t, err)
		assert.Equal(t, postal.Address{Street: "Weg", Number: want}, sent)
	}
}

func TestSpellingsOfOneHouseAreOneAndOfTwoAreNot(t *testing.T) {
	seen := map[string]string{}
	for _, spellings := range [][]string{
		{"7", "007", " 7 ", "7."}, {"7a", "007 A", "7 a"}, {"70"}, {"1-3", "01-03", "1 – 3", "1 bis 3"}, {"13"}, {"1/3"}, {"12"},
		{"12 1/2", "12½", "12 ½"}, {"12 1/3", "12⅓"}, {"121/3"}, {""}, {"0", "00"},
	} {
		key := postal.Address{Number: spellings[0]}.House()
		assert.NotContains(t, seen, key, spellings[0])
		seen[key] = spellings[0]
		for _, spelling := range spellings {
			assert.Equal(t, key, postal.Address{Number: spelling}.House(), spelling)
		}
	}
}

func TestAPostfachIsThatWordAndItsNumber(t *testing.T) {
	for _, given := range [][3]string{
		{"Postfach", "", "010203"}, {"Postfach", "010203"}, {"Postfach 010203"}, {"POSTFACH010203"}, {"Postf. 010203"},
		{"PF", "", "010203"}, {"Pf. 010203"}, {"Postfach-Nr. 010203"}, {"Postfach:", "", "010203"}, {"P.O. Box 010203"},
		{"", "Postfach 010203"}, {"", "", "Postfach 010203"}, {"Postfach", "010203", "010203"},
	} {
		sent, err := postal.Address{Street: given[0], Street2: given[1], Number: given[2]}.Sent()
		require.NoError(t, err)
		assert.Equal(t, postal.Address{Street: "Postfach", Street2: "010203"}, sent, given)
	}
	for _, street := range []string{"Pfarrweg", "Postfachweg", "Am Postfach"} {
		assert.False(t, postal.Address{Street: street, Number: "7"}.IsPostfach(), street)
	}
	_, err := postal.Address{Street: "Postfach", Street2: "1234", Number: "7"}.Sent()
	assert.ErrorContains(t, err, "two numbers")
}

func TestALongStreetIsCutWithoutLosingOrInventingABlank(t *testing.T) {
	for length := postal.StreetPart + 1; length <= 2*postal.StreetPart; length++ {
		for blank := 1; blank < length-1; blank++ {
			street := strings.Repeat("ä", blank) + " " + strings.Repeat("b", length-blank-1)
			sent, err := postal.Address{Street: street}.Sent()
			require.NoError(t, err)
			require.Equal(t, street, sent.Street+sent.Street2)
			require.LessOrEqual(t, max(utf8.RuneCountInString(sent.Street), utf8.RuneCountInString(sent.Street2)), postal.StreetPart)
			if length < 2*postal.StreetPart-1 { // a longer one may leave no choice
				require.Equal(t, street, strings.TrimSpace(sent.Street)+strings.TrimSpace(sent.Street2))
			}
		}
	}
}

func TestAFirmIsToldByItsLegalFormOrLength(t *testing.T) {
	for name, want := range map[postal.Name]string{
		{First: "Muster", Second: "Erika"}:                                  "Muster, Erika",
		{First: "Seeger", Second: "Agnes & Max"}:                            "Seeger, Agnes & Max",
		{First: "Beispiel Bau", Second: "GmbH & Co. KG"}:                    "Beispiel Bau GmbH & Co. KG",
		{First: "Turnverein", Second: "Musterstadt"}:                        "Turnverein Musterstadt",
		{First: "Freunde der Oper", Second: "Köln e. V."}:                   "Freunde der Oper Köln e. V.",
		{First: "Bäckerei", Second: "Korn", Format: postal.Firm}:            "Bäckerei Korn",
		{First: "Muster", Second: "AG", Format: postal.Person}:              "Muster, AG",
		{First: "Zentrum für Bildung, Kultur und Begegnung", Second: "Ulm"}: "Zentrum für Bildung, Kultur und Begegnung Ulm",
	} {
		assert.Equal(t, want, name.String())
	}
}

func TestAPostfachHasOneNumber(t *testing.T) {
	for number, want := range map[string]string{"0": "10 11 22", "101122": "10 11 22", "7": ""} {
		sent, err := postal.Address{Street: "Postfach 10 11 22", Number: number}.Sent()
		if assert.Equal(t, want == "", err != nil, number) && err == nil {
			assert.Equal(t, postal.Address{Street: "Postfach", Street2: want}, sent)
		}
	}
}
