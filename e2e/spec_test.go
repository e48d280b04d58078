package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// This test uses neither our reader nor our rule book: it splits the file itself, and holds it
// against the published table.

type specLine struct {
	Kind, Path, Segment, Expr, Code, Format, Name string
	Pos                                           [2]int
	Components                                    int
}

type specSegment struct {
	specLine
	values []specLine
	// opens is the group that this segment opens, and within lists the openers of those around it.
	opens  *specLine
	within []int
}

func readSpec(t *testing.T, path string) (segments []specSegment) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	var table struct{ Lines []specLine }
	require.NoError(t, json.Unmarshal(text, &table))
	var (
		group   *specLine
		openers []int
	)
	for _, line := range table.Lines {
		switch line.Kind {
		case "group":
			group = &line
		case "segment":
			depth := len(strings.FieldsFunc(line.Path, func(r rune) bool { return r == '/' }))
			if group != nil {
				depth--
			}
			openers = slices.Clone(openers[:depth])
			segments = append(segments, specSegment{specLine: line, opens: group, within: openers})
			if group != nil {
				openers, group = append(slices.Clone(openers), len(segments)-1), nil
			}
		default:
			segments[len(segments)-1].values = append(segments[len(segments)-1].values, line)
		}
	}
	return segments
}

type plainSegment struct {
	tag    string
	values map[[2]int]string
}

func splitPlainly(file []byte) (segments []plainSegment) {
	current, pos, released := plainSegment{values: map[[2]int]string{}}, [2]int{-1, 0}, false
	for _, b := range file[len("UNA:+.? '"):] {
		switch {
		case !released && b == '?':
			released = true
			continue
		case !released && b == '\'':
			segments, current, pos = append(segments, current), plainSegment{values: map[[2]int]string{}}, [2]int{-1, 0}
		case !released && b == '+':
			pos = [2]int{pos[0] + 1, 0}
		case !released && b == ':':
			pos[1]++
		case pos[0] < 0:
			current.tag += string(rune(b))
		default:
			current.values[pos] += string(rune(b)) // ISO 8859-1 is Unicode's first page
		}
		released = false
	}
	return segments
}

func (s specSegment) fits(got plainSegment) bool {
	for pos, value := range got.values {
		if !slices.ContainsFunc(s.values, func(l specLine) bool {
			longest, _ := strconv.Atoi(regexp.MustCompile(`\d+$`).FindString(l.Format))
			return l.Pos[0] == pos[0] && pos[1] >= l.Pos[1] && pos[1] < l.Pos[1]+max(l.Components, 1) &&
				(l.Code == value || (l.Kind == "element" && len([]rune(value)) <= longest))
		}) {
			return false
		}
	}
	for _, l := range s.values {
		if strings.HasPrefix(l.Expr, "X") && got.values[l.Pos] == "" {
			return false
		}
	}
	return s.Segment == got.tag
}

func TestOur44001FollowsThePublishedTable(t *testing.T) {
	t.Parallel()
	spec := readSpec(t, filepath.Join(teststack.Reference(t), "edi-energy/ahb/FV2610/UTILMD_Gas/44001.json"))
	m := testmarket.Start(t, testmarket.Pinned("9800000000097", "NB", "G1.2"))
	_, sent := askOutsider(m.Client, ahb.Data{"kunde": ahb.Data{"name1": "O'Müller+Söhne?", "name2": nil}, "vertragsbeginn": "2040-01-01"})
	assert.Regexp(t, `^UTILMD__9800000000013_9800000000097_\d{8}_`+sent.Reference+`\.txt$`, sent.Name)
	assert.Contains(t, string(sent.Bytes), "O?'M\xfcller?+S\xf6hne??")

	segments := splitPlainly(sent.Bytes)
	message := segments[1 : len(segments)-1]
	used, next := map[int]plainSegment{}, 0
	for _, got := range message {
		for next < len(spec) && (!spec[next].fits(got) || slices.ContainsFunc(spec[next].within, func(i int) bool {
			return used[i].tag == ""
		})) {
			next++
		}
		require.Less(t, next, len(spec), "the table has no place for %v here", got)
		used[next] = got
		next++
	}
	// With a Marktlokation's ID in a request for one open-ended supply, these conditions hold.
	required := regexp.MustCompile(`^Muss( \[(2061|328|5\d\d|6\d\d)\]| ∧)*( Soll.*)?$`)
	byName := map[string]plainSegment{}
	for i, s := range spec {
		expr := s.Expr
		if s.opens != nil {
			expr = s.opens.Expr
		}
		if required.MatchString(expr) && !slices.ContainsFunc(s.within, func(i int) bool { return used[i].tag == "" }) {
			assert.Contains(t, used, i, "%s (%s) is missing", s.Segment, s.Name)
		}
		byName[s.Name] = used[i]
	}
	assert.Equal(t, "O'Müller+Söhne?", byName["Kunde des Lieferanten"].values[[2]int{3, 0}])
	assert.Equal(t, "204001010500+00", byName["Beginn zum"].values[[2]int{0, 1}])
	assert.Equal(t, "7", byName["Marktlokationsanschrift"].values[[2]int{4, 2}])
	assert.Equal(t, strconv.Itoa(len(message)), message[len(message)-1].values[[2]int{0, 0}])
}
