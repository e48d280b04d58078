package config_test

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
)

const (
	party = "parties:\n  - id: 9800000000013\n    role: LF\n"
	hash  = "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"
)

// load writes makoflow.yaml and partners.csv, and reads them as a command does in their folder.
func load(t *testing.T, text, partners string) (*config.Config, error) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("makoflow.yaml", []byte(text), 0o600))
	require.NoError(t, os.WriteFile("partners.csv", []byte(partners), 0o600))
	c, err := config.Load("makoflow.yaml")
	if err != nil {
		return nil, err
	}
	return c, c.Check(family.Catalogue())
}

func TestAWrongSettingIsNamedByLineAndKey(t *testing.T) {
	for text, says := range map[string]string{
		"    rolle: NB":                     ":4: parties[0].rolle: is not a setting; here you can set ",
		"    default: maybe":                ":4: parties[0].default: must be true or false",
		"  - name: no ID":                   ":4: parties[1].id: ",
		"  - {id: 9800000000014, role: NB}": ":4: parties[1].id: ",
		"    defaults:\n      bilanzkreis: X": ":5: parties[0].defaults.bilanzkreis: no message of a LF " +
			"has this field",
		"    defaults:\n      bilanzkreise:\n      - i: X": ":6: parties[0].defaults.bilanzkreise[0].i: ",
		"    defaults:\n      haushaltskunde: maybe":       ":5: parties[0].defaults.haushaltskunde: ",
		"    defaults:\n      netznutzungsvertrag: Z99": ":5: parties[0].defaults.netznutzungsvertrag: must be one " +
			"of Z08, Z09",
		"partners:\n- id: 9800000000021\n  role: NB\n  editions:\n  - G9": ":8: partners[0].editions[0]: no rule book",
		"partners: {id: 1}":                        ":4: partners: must be a list",
		"limits:\n  stall: 30":                     ":5: limits.stall: must be a duration",
		"holidays:\n- 2027-05-07\n- 7/5/27":        ":6: holidays[1]: ",
		"deadlines:\n  anmeldung.answer: soon":     ":5: deadlines.anmeldung.answer: ",
		"deadlines:\n  anmeldung.reply: seconds:1": ":5: deadlines.anmeldung.reply: no process has",
		"databaseUrl: ${MAKOFLOW_TEST_UNSET}": ":4: databaseUrl: the environment variable " +
			"MAKOFLOW_TEST_UNSET is not set",
		"open: true": ":4: open: is not a setting",
		"tokens:\n- {name: a, hash: s3cret, scope: read}": ":5: tokens[0].hash: must be sha256:",
		"tokens:\n- {name: a, scope: read}":               ":5: tokens[0].parties: name the own parties",
		"tokens:\n- name: a\n  parties: [9800000000021]":  ":6: tokens[0].parties[0]: 9800000000021 is not under parties",
		"tokens: s3cret": ":4: tokens: must be a list",
		"parties: []":    `line 4: mapping key "parties" already defined at line 1`,
		"\tinbox: in":    "line 3: found a tab",
		"---\ninbox: in": ":4: a second YAML document",
		"inbox: &a [*a]": "contains itself",
	} {
		_, err := load(t, party+text, "")
		if assert.ErrorContains(t, err, says, text) {
			assert.Regexp(t, `^makoflow\.yaml:`, err.Error())
			assert.NotContains(t, err.Error(), "s3cret")
		}
	}
}

func TestAFileReadsAlikeHoweverItWasSaved(t *testing.T) {
	t.Setenv("MAKOFLOW_TEST_RATE", "7")
	text := "---\nparties:\n  - &first {id: 9800000000013, role: LF, name: Müller}\n  - {id: 9800000000039, <<: *first}\n" +
		"inbox: in\nlimits:\n  requestsPerSecond: ${MAKOFLOW_TEST_RATE}\ntokens:\n"
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	latin, err := charmap.Windows1252.NewEncoder().String(windows)
	require.NoError(t, err)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	require.NoError(t, err)
	for _, saved := range []string{text, "\ufeff" + windows, latin, wide, text + "---\n"} {
		c, err := load(t, saved, "")
		require.NoError(t, err)
		assert.Equal(t, []string{"9800000000039", "Müller", "LF"}, []string{c.Parties[1].ID, c.Parties[1].Name, string(c.Parties[1].Role)})
		assert.Equal(t, config.Limits{RequestsPerSecond: 7, Burst: 35, Stall: 30 * time.Second}, c.Limits)
		assert.True(t, filepath.IsAbs(c.Inbox))
	}
}

func TestPartnersComeFromASpreadsheet(t *testing.T) {
	const text = party + "partnersFile: partners.csv\n"
	const header = "\ufeffMarktpartner\r\n\r\nMP-ID;Firma;Rolle;editions;bundle;url\r\n"
	c, err := load(t, text, header+"9800000000021;Netz Süd;Netzbetreiber;G1.1, 2.1i;30s;https://as4.example\r\n")
	require.NoError(t, err)
	partner, _ := c.Partner("9800000000021")
	assert.Equal(t, config.Partner{
		ID: "9800000000021", Name: "Netz Süd", Role: process.NB, Sparte: "gas", Editions: []string{"G1.1", "2.1i"},
		Bundle: 30 * time.Second, Transport: config.Transport{URL: "https://as4.example"},
	}, partner)

	c, err = load(t, text, "id;Telefon;role;fodler;Sparte\n9900000000110;030 1;grid operator;out;Power\n")
	require.NoError(t, err)
	assert.Equal(t, []string{"Telefon", "fodler"}, c.IgnoredColumns())
	assert.Equal(t, []config.Partner{{ID: "9900000000110", Role: process.NB, Sparte: "strom"}}, c.Partners)

	for partners, says := range map[string]string{
		header + "9,8E+12;A;NB":                           "partners.csv:4: partners[0].id: a spreadsheet",
		header + "9800000000021;A;NB;;soon":               "partners.csv:4: partners[0].bundle: must be a duration",
		header + "9800000000021;A;NB\n9800000000021;B;NB": "partners.csv:5: partners[1].id: 9800000000021 is listed twice",
	} {
		_, err := load(t, text, partners)
		assert.ErrorContains(t, err, says)
	}
}

func TestServeAsksForMore(t *testing.T) {
	c, err := load(t, party+"listen: 8080\ninbox: files\noutbox: files\ntls: {cert: missing.pem}\n", "")
	require.NoError(t, err)
	err = c.CheckForServe(family.Catalogue())
	for _, says := range []string{"tokens: serve does not run", "databaseUrl: is required", ":4: listen: ", ":6: outbox: is the inbox",
		":7: tls: needs both"} {
		assert.ErrorContains(t, err, says)
	}
}

func TestTheExamplesAreRight(t *testing.T) {
	for _, name := range []string{"makoflow.yaml", "compose.yaml"} {
		c, err := config.Load("../../examples/" + name)
		require.NoError(t, err)
		c.DatabaseURL = "postgres:///makoflow"
		c.Tokens = append(c.Tokens, config.Token{Name: "crm", Hash: hash, Scope: config.Write, Parties: []string{c.Parties[0].ID}})
		assert.NoError(t, c.CheckForServe(family.Catalogue()))
	}
}

func TestEverySettingIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/configuration.md")
	require.NoError(t, err)
	var walk func(reflect.Type)
	walk = func(of reflect.Type) {
		switch of.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Map:
			walk(of.Elem())
		case reflect.Struct:
			for field := range of.Fields() {
				if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name != "" && name != "-" {
					assert.True(t, regexp.MustCompile("[`.]"+name+"[`.[]").Match(manual), "docs/configuration.md lacks %s of %s", name, of)
					walk(field.Type)
				}
			}
		}
	}
	walk(reflect.TypeFor[config.Config]())
}
