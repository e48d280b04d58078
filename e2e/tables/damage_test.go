package tables

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// required is a segment that every message of a table has, with the elements that always hold a code.
type required struct {
	tag   string
	coded []coded
}

type coded struct {
	at     [2]int
	codes  []string
	always bool
}

// lastRequired takes the last such segment of a table in the reference data, as the one that lies deepest in the use case.
func lastRequired(t *testing.T, file string) required {
	t.Helper()
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	var table struct {
		Lines []struct {
			Kind, Path, Segment, Code, Expr string
			Pos                             [2]int
		}
	}
	require.NoError(t, json.Unmarshal(text, &table))
	var all []required
	always, wanted, free := map[string]bool{".": true}, false, [2]int{}
	for _, l := range table.Lines {
		switch {
		case l.Kind == "group":
			always[l.Path] = always[path.Dir(l.Path)] && l.Expr == "Muss"
		case l.Kind == "segment":
			wanted, free = always[path.Clean(l.Path)] && l.Expr == "Muss" && !strings.HasPrefix(l.Segment, "UN"), [2]int{-1}
			all = append(all, required{tag: l.Segment})
		case l.Kind == "element":
			free = l.Pos
		case l.Code+".json" == filepath.Base(file): // without its PID, a message has no table
			all[len(all)-1].coded = nil
		case wanted && l.Pos != free:
			all[len(all)-1].add(l.Pos, l.Code, l.Expr == "X")
		}
	}
	for _, r := range slices.Backward(all) {
		if r.coded = slices.DeleteFunc(r.coded, func(c coded) bool { return !c.always }); len(r.coded) > 0 {
			return r
		}
	}
	require.FailNow(t, "the table requires no segment with a code", file)
	return required{}
}

func (r *required) add(at [2]int, code string, always bool) {
	if len(r.coded) == 0 || r.coded[len(r.coded)-1].at != at {
		r.coded = append(r.coded, coded{at: at})
	}
	last := &r.coded[len(r.coded)-1]
	last.codes, last.always = append(last.codes, code), last.always || always
}

func (r required) dropFrom(file []byte) []byte {
	return r.edit(file, func([][]string) bool { return false })
}

func (r required) miscodeIn(file []byte) []byte {
	at := r.coded[len(r.coded)-1].at
	return r.edit(file, func(elements [][]string) bool {
		elements[at[0]][at[1]] = "Q"
		return true
	})
}

var (
	hide = strings.NewReplacer("??", "\x01", "?'", "\x02", "?+", "\x03", "?:", "\x04")
	show = strings.NewReplacer("\x01", "??", "\x02", "?'", "\x03", "?+", "\x04", "?:")
)

// edit hands each segment that is r to keep, which may change it, and corrects the count in UNT.
func (r required) edit(file []byte, keep func(elements [][]string) bool) []byte {
	var segments []string
	start := 0
	for text := range strings.SplitSeq(hide.Replace(string(file)), "'") {
		words := strings.Split(text, "+")
		var elements [][]string
		for _, word := range words[1:] {
			elements = append(elements, strings.Split(word, ":"))
		}
		switch tag := words[0]; {
		case tag == "UNH":
			start = len(segments)
		case tag == "UNT":
			elements[0][0] = strconv.Itoa(len(segments) - start + 1)
		case tag == r.tag && r.fits(elements) && !keep(elements):
			continue
		}
		for i, components := range elements {
			words[i+1] = strings.Join(components, ":")
		}
		segments = append(segments, strings.Join(words, "+"))
	}
	return []byte(show.Replace(strings.Join(segments, "'")))
}

func (r required) fits(elements [][]string) bool {
	return !slices.ContainsFunc(r.coded, func(c coded) bool {
		e, i := c.at[0], c.at[1]
		return e >= len(elements) || i >= len(elements[e]) || !slices.Contains(c.codes, elements[e][i])
	})
}
