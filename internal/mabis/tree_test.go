package mabis

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// keywords tell the market's questions apart. Each of ours must stand where the BDEW's has its words.
var keywords = map[string][]string{
	"too-late": {"nach Ablauf", "KBKA"}, "first-of-month": {"Monatsersten"}, "id-in-use": {"Nicht-MaBiS"},
	"right-regelzone": {"richtige Regelzone"}, "one-gebiet-ours": {"genau eines"}, "gebiet-ours": {"Empfänger", "zuständig"},
	"gebiet-senders": {"Sender", "verantwortliche NB"}, "gebiet-valid": {"Bilanzierungsgebiet zum Aktivierungsbeginn", "gültig"},
	"gebiet-valid-to-end": {"Bilanzierungsgebiet zum", "gültig"}, "senders-gebiet-valid": {"verantwortlichen NB", "gültig"},
	"neighbours-gebiet-valid": {"benachbarten NB", "gültig"}, "uenb-responsible": {"ÜNB", "zuständig"},
	"bilanzkreis-valid": {"der Bilanzkreis", "gültig"}, "entitled": {"berechtigt"}, "obis-fits": {"OBIS"},
	"other-series-under-id": {"abweichendes Tupel"}, "other-id-for-series": {"abweichende ID"}, "active-already": {"bereits aktiviert"},
	"inactive-already": {"bereits deaktiviert"}, "later-series": {"Zeitreihen nach"},
	"per-gebiet":    {"Aktivierung", "Ebene des Bilanzierungsgebiet"},
	"per-regelzone": {"Befindet", "RZ"}, "active-in-month": {"Bilanzierungsmonat aktiv"}, "one-werktag-since": {"1 WT"},
	"two-werktage-since": {"2 WT"}, "version-known": {"Version", "bereits vor"}, "version-highest": {"höher"},
	"in-erstaufschlag": {"Erstaufschlag"}, "before-clearing-closes": {"vor Ablauf", "ohne KBKA"},
	"before-kbka-closes": {"vor Ablauf", "phase KBKA"}, "before-dzue-closes": {"DZÜ der BKA"}, "in-dzue-clearing": {"innerhalb", "DZÜ?"},
	"accepted": {"positiv"}, "for-checking": {"Prüfdaten"}, "first-settlement": {"BKA", "erfolgt"}, "regelzone-cancelled": {"abbestellt"},
	"checks-per-gebiet": {"weiteren Prüfungen"}, "regelzone-status": {"zugehörige Version"}, "dzue-list-here": {"DZÜ-Liste", "vorhanden"},
	"quantities-expected": {"Energiemengen"},
}

type publishedStep struct {
	Number      string `json:"step_number"`
	Description string
	Branches    []struct {
		Result struct {
			Result bool
			Next   string `json:"subsequent_step_number"`
		} `json:"check_result"`
		Code string `json:"result_code"`
		Note string
	} `json:"sub_rows"`
}

func TestTreesHaveThePublishedStepsBranchesAndCodes(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	for name, tree := range trees() {
		if tree.always != "" {
			continue // the BDEW gives it a code, and no tree
		}
		text, err := os.ReadFile(filepath.Join(reference, "edi-energy/ebd/FV2610", string(name)+".json"))
		require.NoError(t, err)
		var published struct{ Rows []publishedStep }
		require.NoError(t, json.Unmarshal(text, &published))
		require.Len(t, tree.steps, len(published.Rows), name)
		for i, row := range published.Rows {
			want := treeStep{number: row.Number, question: tree.steps[i].question}
			for _, b := range row.Branches {
				side := &want.no
				if b.Result.Result {
					side = &want.yes
				}
				*side = branch{
					b.Code, strings.HasPrefix(b.Note, "Cluster: Zustimmung"), strings.Replace(b.Result.Next, "Ende", endOfTree, 1),
				}
			}
			assert.Equal(t, want, tree.steps[i], name)
			require.NotEmpty(t, keywords[want.question], want.question)
			for _, word := range keywords[want.question] {
				assert.Contains(t, strings.Join(strings.Fields(row.Description), " "), word, "%s step %s", name, row.Number)
			}
		}
	}
}

func TestEveryTreeIsUsedAndEveryAnswerCanBeSent(t *testing.T) {
	used := map[Tree]bool{}
	carries := func(tree Tree, pids ...string) {
		if tree == "" {
			return
		}
		used[tree] = true
		require.Contains(t, trees(), tree)
		var permitted []ahb.AnswerCode
		for _, pid := range pids {
			table, _ := ahb.Lookup("", pid)
			permitted = append(permitted, table.AnswerCodes()...)
		}
		old, _ := ahb.Lookup("5.1c", "11064")
		for _, s := range trees()[tree].steps {
			for _, b := range []branch{s.yes, s.no} {
				if b.code == "" || b.code == sameStatus || b.next != "" {
					continue
				}
				assert.True(t, slices.ContainsFunc(permitted, func(c ahb.AnswerCode) bool {
					return c.Code == b.code && c.List == string(tree)
				}),
					"%v cannot carry %s of %s", pids, b.code, tree)
				if pids[0] == "55064" {
					assert.True(t, slices.ContainsFunc(old.AnswerCodes(), func(c ahb.AnswerCode) bool {
						return c.Code == questions[s.question].oldCode
					}),
						"%s has no old code", s.question)
				}
			}
		}
	}
	carries(NeighbourActivation, "55064")
	carries(NeighbourDeactivation, "55064")
	for _, k := range kinds {
		carries(k.Activation, "55064")
		carries(k.Deactivation, "55064")
		carries(k.Arrival, "21002")
		carries(k.Check, "21000", "21001", "21005")
		for _, tree := range []Tree{k.Pruefmitteilung, k.OnArrival, k.OnPruefmitteilung, k.OnSettlement} {
			carries(tree, "21004")
		}
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(trees())), slices.Collect(maps.Keys(used)))
}
