package reference

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

func answerLists(t *testing.T) map[string]*book.AnswerList {
	t.Helper()
	lists, err := library(t).Answers()
	if err != nil {
		t.Fatal(err)
	}
	return lists
}

// clusters translates the words with which the sources begin the text of a code. The first that fits counts.
var clusters = [][2]string{
	{"ablehnung auf kopfebene", "rejection-head"}, {"ablehnung auf positionsebene", "rejection-position"},
	{"ablehnung auf summenebene", "rejection-sum"}, {"ablehnung", "rejection"}, {"korrekturliste", "rejection"},
	{"zustimmung", "consent"}, {"abweisung", "refusal"}, {"erfolgreich", "success"}, {"gescheitert", "failure"},
	{"änderung der daten", "change"}, {"keine änderung der daten", "no-change"},
}

func checkCluster(t *testing.T, list string, a book.Answer, prose string) {
	t.Helper()
	assert.NotEmpty(t, a.Cluster, "%s %s", list, a.Code)
	assert.NotEmpty(t, a.Text, "%s %s", list, a.Code)
	prose, labelled := strings.CutPrefix(prose, "Cluster:")
	prose = strings.ToLower(strings.Join(strings.Fields(prose), " "))
	for _, c := range clusters {
		if strings.HasPrefix(prose, c[0]) {
			assert.Equal(t, c[1], a.Cluster, "%s %s", list, a.Code)
			return
		}
	}
	assert.False(t, labelled, "%s %s has a cluster that this test does not know: %s", list, a.Code, prose)
}

func TestCodeListsEqualTheirSource(t *testing.T) {
	type specList struct {
		Codes []struct{ Code, Usage, Name string }
	}
	lists := answerLists(t)
	for name, want := range readJSON[map[string]specList](t, source(t, "edi-energy/codes/answer-code-lists.json")) {
		got := lists[name]
		if got == nil || len(got.Codes) != len(want.Codes) {
			t.Errorf("%s is %v, want %d codes", name, got, len(want.Codes))
			continue
		}
		for i, w := range want.Codes {
			if a := got.Codes[i]; a.Code != w.Code || a.Alone != strings.HasPrefix(w.Usage, "X") {
				t.Errorf("%s has %v, want %s used as %s", name, a, w.Code, w.Usage)
			}
			checkCluster(t, name, got.Codes[i], w.Name)
		}
	}
}

// treeResults adds the notes of each code that a decision tree can end in.
func treeResults(t *testing.T, file string, results map[string][]string) {
	type tree struct {
		Rows []struct {
			SubRows []struct {
				Code string `json:"result_code"`
				Note string
			} `json:"sub_rows"`
		}
	}
	for _, r := range readJSON[tree](t, file).Rows {
		for _, s := range r.SubRows {
			if s.Code == "A**" { // stands for the codes that its note lists
				for _, code := range regexp.MustCompile(`A\d\d`).FindAllString(s.Note, -1) {
					results[code] = append(results[code], "")
				}
			} else if s.Code != "" {
				results[s.Code] = append(results[s.Code], s.Note)
			}
		}
	}
}

// namedLists returns the lists and trees that the tables of a format version name.
func namedLists(t *testing.T, version string) map[string]bool {
	t.Helper()
	named, code := map[string]bool{}, regexp.MustCompile(`"code": ?"((?:E|G|GS|S)_\d+)"`)
	for _, file := range sources(t, "edi-energy/ahb", version, "*/[0-9]*.json") {
		for _, match := range code.FindAllSubmatch(readFile(t, file), -1) {
			named[string(match[1])] = true
		}
	}
	require.NotEmpty(t, named)
	return named
}

// One list serves both format versions: it has the codes of either, and each has one cluster in both.
func TestEveryNamedListIsThere(t *testing.T) {
	t.Parallel()
	lists, named := answerLists(t), namedLists(t, "FV2610")
	maps.Copy(named, namedLists(t, "FV2604"))
	for name := range named {
		list := lists[name]
		if !assert.NotNil(t, list, "no book has the list %s", name) || !strings.HasPrefix(name, "E_") {
			continue
		}
		want := map[string][]string{}
		files, err := filepath.Glob(source(t, "edi-energy/ebd/FV26*", name+".json"))
		require.NoError(t, err)
		for _, file := range files {
			treeResults(t, file, want)
		}
		assert.Equal(t, len(want) == 0, list.Open, "%s is open if, and only if, we lack its tree", name)
		if name == "E_0535" { // Its stub refers to this tree.
			treeResults(t, source(t, "edi-energy/ebd/FV2610/E_0528.json"), want)
		} else if len(want) == 0 {
			continue
		}
		var got []string
		for _, a := range list.Codes {
			got = append(got, a.Code)
			for _, note := range want[a.Code] {
				checkCluster(t, name, a, note)
			}
		}
		assert.Equal(t, slices.Sorted(maps.Keys(want)), got, name)
	}
}

// The code lists are those of EBD 4.2, which FV2604 uses. What could not be compared with 4.3 must not refuse a message of FV2610.
func TestListsThatMayHaveChangedAreOpen(t *testing.T) {
	t.Parallel()
	type specList struct {
		Compared bool `json:"in_ebd_4_3"`
		Codes    []struct{ Code string }
	}
	lists, named, number := answerLists(t), namedLists(t, "FV2610"), regexp.MustCompile(`^\d+$`)
	for name, spec := range readJSON[map[string]specList](t, source(t, "edi-energy/codes/answer-code-lists.json")) {
		numeric := slices.ContainsFunc(spec.Codes, func(c struct{ Code string }) bool { return number.MatchString(c.Code) })
		assert.Equal(t, named[name] && !spec.Compared, lists[name].MayLack("Z00"), name)
		assert.Equal(t, named[name] && (!spec.Compared || numeric), lists[name].MayLack("999"), name)
	}
}
