package reference

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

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

// clusters translates the word with which the sources begin the text of a code.
var clusters = map[string]string{
	"zustimmung": "consent", "ablehnung": "rejection", "korrekturliste": "rejection",
	"abweisung": "refusal", "erfolgreich": "success", "gescheitert": "failure",
}

func checkCluster(t *testing.T, list string, a book.Answer, prose string) {
	t.Helper()
	word, _, _ := strings.Cut(strings.Join(strings.Fields(strings.TrimPrefix(prose, "Cluster:")), " "), " ")
	if want := clusters[strings.ToLower(word)]; want != "" && a.Cluster != want || a.Cluster == "" || a.Text == "" {
		t.Errorf("%s %s is %q with the text %q, want %q", list, a.Code, a.Cluster, a.Text, want)
	}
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

// treeResults returns the note of each code that a decision tree can end in.
func treeResults(t *testing.T, file string) map[string]string {
	type tree struct {
		Rows []struct {
			SubRows []struct {
				Code string `json:"result_code"`
				Note string
			} `json:"sub_rows"`
		}
	}
	results := map[string]string{}
	for _, r := range readJSON[tree](t, file).Rows {
		for _, s := range r.SubRows {
			if s.Code == "A**" { // stands for the codes that its note lists
				for _, code := range regexp.MustCompile(`A\d\d`).FindAllString(s.Note, -1) {
					results[code] = ""
				}
			} else if s.Code != "" {
				results[s.Code] = s.Note
			}
		}
	}
	return results
}

func TestEveryNamedListIsThere(t *testing.T) {
	lists, listName := answerLists(t), regexp.MustCompile(`^(E|G|GS|S)_\d+$`)
	eachFamily(t, func(t *testing.T, dir string, _ *book.Edition, tables []specTable) {
		named := map[string]bool{}
		for _, table := range tables {
			for _, l := range table.Lines {
				if listName.MatchString(l.Code) {
					named[l.Code] = true
				}
			}
		}
		for name := range named {
			list, file := lists[name], source(t, "edi-energy/ebd", filepath.Base(filepath.Dir(dir)), name+".json")
			if list == nil {
				t.Errorf("no book has the list %s", name)
				continue
			}
			if _, err := os.Stat(file); err != nil {
				continue
			}
			want := treeResults(t, file)
			var got []string
			for _, a := range list.Codes {
				got = append(got, a.Code)
				checkCluster(t, name, a, want[a.Code])
			}
			if codes := slices.Sorted(maps.Keys(want)); !slices.Equal(got, codes) {
				t.Errorf("%s has %v, its tree %v", name, got, codes)
			}
		}
	})
}
