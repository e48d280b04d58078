package referee

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// answerList has the clusters of each code. A cluster is empty where the source names none.
type answerList map[string][]string

func (t *Tables) readAnswerLists() error {
	var lists map[string]struct{ Codes []struct{ Code string } }
	err := read(t.files, "codes/answer-code-lists.json", &lists)
	t.answers = map[string]answerList{}
	for name, list := range lists {
		t.answers[name] = answerList{}
		for _, c := range list.Codes {
			t.answers[name][c.Code] = []string{""}
		}
	}
	return err
}

var clusterInNote = regexp.MustCompile(`Cluster: *([^\n]*)`)

// answerCodes returns those of a code list, or of a decision tree in the format version of a folder. It returns none if neither is at hand.
func (t *Tables) answerCodes(folder, list string) (answerList, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	file := path.Join("ebd", path.Base(path.Dir(folder)), list+".json")
	for _, key := range []string{list, file} {
		if codes, known := t.answers[key]; known {
			return codes, nil
		}
	}
	var tree struct {
		Rows []struct {
			Results []struct {
				Code string `json:"result_code"`
				Note string
			} `json:"sub_rows"`
		}
	}
	if err := read(t.files, file, &tree); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	codes := answerList{}
	for _, row := range tree.Rows {
		for _, result := range row.Results {
			cluster := ""
			if found := clusterInNote.FindStringSubmatch(result.Note); found != nil {
				cluster = strings.ToLower(strings.TrimSpace(found[1]))
			}
			for _, code := range standsFor(result.Code, result.Note) {
				codes[code] = append(codes[code], cluster)
			}
		}
	}
	t.answers[file] = codes
	return codes, nil
}

// placeholder is what a tree has where the code comes from elsewhere. Its note may list the codes, a line each.
const placeholder = "A**"

var codeInNote = regexp.MustCompile(`(?m)^A\d\d\b`)

func standsFor(code, note string) []string {
	if listed := codeInNote.FindAllString(note, -1); code == placeholder && listed != nil {
		return listed
	}
	return strings.Fields(code)
}

// answer is a code with the list that is named beside it (AF 6.11).
type answer struct{ code, list string }

var isListName = matches(`[A-Z]+_\d+`)

func (s segment) answer() (a answer) {
	switch s.tag {
	case "STS", "FTX":
		a = answer{s.at(2, 0), s.at(2, 1)}
		if s.tag == "STS" && a.list == "" { // a Datenstatus
			a = answer{s.at(1, 0), s.at(1, 1)}
		}
	case "AJT":
		a = answer{s.at(0, 0), s.at(1, 0)}
	}
	if a.list == "" || !isListName(a.list) {
		return answer{}
	}
	return a
}

func (j *judge) checkAnswerCodes(folder string, m message) error {
	for _, s := range m {
		a := s.answer()
		if a.list == "" {
			continue
		}
		codes, err := j.tables.answerCodes(folder, a.list)
		switch {
		case err != nil:
			return err
		case len(codes) == 0, codes[a.code] == nil && codes[placeholder] != nil:
			j.NotEvaluated++
		case codes[a.code] == nil:
			j.find(answerCode, s, a.list+" has "+strings.Join(slices.Sorted(maps.Keys(codes)), ", "))
		}
	}
	return nil
}

// isOfCluster is left open if the list has no such cluster, or names that of the code less exactly.
func (s *scope) isOfCluster(a answer, name string) truth {
	name = strings.ToLower(name)
	isWanted := func(cluster string) bool { return strings.HasPrefix(cluster, name) }
	isVague := func(cluster string) bool {
		return strings.HasPrefix(name, cluster) || strings.HasSuffix(cluster, " wegen "+name)
	}
	codes := s.answers(a.list)
	switch clusters := codes[a.code]; {
	case slices.ContainsFunc(clusters, isWanted):
		return yes
	case clusters == nil, slices.ContainsFunc(clusters, isVague):
		return unknown
	}
	for _, clusters := range codes {
		if slices.ContainsFunc(clusters, isWanted) {
			return no
		}
	}
	return unknown
}

// ofCluster wants the answer in this segment to be of a cluster.
func ofCluster(parts []string) demand {
	return func(*node) condition {
		return func(at place) truth { return at.isOfCluster(at.segment.segments[0].answer(), parts[0]) }
	}
}

var answerOfCluster = whole(`Wenn (?:im|in einem) (` + quoted + `) im DE9013 ein Antwortcode aus dem Cluster (.+) vorhanden ist`)

// anyOfCluster asks whether one of the quoted segments has an answer of a cluster.
func anyOfCluster(text, cluster string) demand {
	return amongQuoted(text, "", no, func(at place, _ target, found []*instance) truth {
		var each []condition
		for _, s := range found {
			each = append(each, always(at.isOfCluster(s.segments[0].answer(), cluster)))
		}
		return join(yes, each)(at)
	})
}
