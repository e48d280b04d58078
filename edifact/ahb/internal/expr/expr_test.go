package expr

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// atoms stands for the conditions of a book: by number, 1 and 3 hold, 2 and 4 do not, 101 and 102 are
// unknown, 5xx are hints, and 9xx are formats, of which those in broken are not met.
func atom(ref string, broken ...int) Result {
	n, _ := strconv.Atoi(ref)
	for _, b := range broken {
		if n == b {
			return Result{Demands: true, Broken: uint16(n)}
		}
	}
	switch {
	case n >= 500:
		return Result{Demands: n >= 900}
	case n > 100:
		return Result{Applies: Unknown}
	}
	return Result{Applies: Bool(n%2 == 1)}
}

func evaluate(n *Node, broken ...int) (r Result) {
	if n == nil {
		return r
	}
	if n.Op == Atom {
		return atom(n.Ref, broken...)
	}
	var choice Choice
	for _, arg := range n.Args {
		branch := evaluate(arg, broken...)
		choice.Add(branch)
		r = Both(r, branch)
	}
	if n.Op == And {
		return r
	}
	return choice.Result(n.Op == Xor)
}

func TestEvaluation(t *testing.T) {
	for text, want := range map[string]Result{
		"[1] ∨ [2] ∧ [4]":                       {Applies: True},
		"([1] ∨ [2]) ∧ [4]":                     {Applies: False},
		"[1] ⊻ [3] ⊻ [5]":                       {Applies: False},
		"[1] ⊻ [101]":                           {Applies: Unknown},
		"[2] ∧ [101]":                           {Applies: False},
		"[501] ⊻ [2]":                           {Applies: Unknown},
		"[902] [1]":                             {Applies: True, Demands: true, Broken: 902},
		"[902] [2]":                             {Applies: False},
		"[902] [101]":                           {Applies: Unknown, Demands: true, Broken: 902, Doubtful: true},
		"([902] [101]) ⊻ ([904] [102])":         {Applies: Unknown, Demands: true, Broken: 902},
		"([902] [101]) ⊻ ([901] [102])":         {Applies: Unknown, Demands: true},
		"([902] [1]) ⊻ ([901] [2])":             {Applies: True, Demands: true, Broken: 902},
		"(([901] [101]) ⊻ ([903] [102])) [904]": {Applies: Unknown, Demands: true, Broken: 904},
	} {
		n, err := ParseCondition(text)
		require.NoError(t, err)
		require.Equal(t, want, evaluate(n, 902, 904), text)
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", "Foo", "[1]", "Muss [1] ∧", "Muss ([1]", "Muss [1])", "Muss [x]", "Muss [15]🙄∧ [2050]"} {
		_, err := Parse(text)
		require.Error(t, err, text)
	}
}

func reference(t *testing.T, name string) []byte {
	t.Helper()
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	text, err := os.ReadFile(filepath.Join(dir, "edi-energy", "expressions", name))
	require.NoError(t, err)
	return text
}

func TestAllHandbookExpressionsParse(t *testing.T) {
	for line := range strings.Lines(string(reference(t, "all-expressions.txt"))) {
		_, err := Parse(line)
		require.NoError(t, err)
	}
}

var oldOperator = regexp.MustCompile(`([\])])\s*([UOXVuo])\s*([\[(])`)

// modern writes the operators U, O and X of the handbooks before 2021 as the books have them.
func modern(text string) string {
	return oldOperator.ReplaceAllStringFunc(text, func(match string) string {
		m := oldOperator.FindStringSubmatch(match)
		return m[1] + map[string]string{"U": "∧", "O": "∨", "V": "∨", "X": "⊻"}[strings.ToUpper(m[2])] + m[3]
	})
}

type referenceCase struct {
	Expression string `json:"expression"`
	AHB        string `json:"ahb_expression"`
	Format     string `json:"format_constraint_expression"`
	Truth      string `json:"expected_resulting_conditions_fulfilled"`
	Status     string `json:"expected_requirement_indicator"`
	Applies    bool   `json:"expected_requirement_constraints_fulfilled"`
	Met        bool   `json:"expected_format_constraints_fulfilled"`
	Valid      bool   `json:"expected_result"`
}

// TestReferenceCases runs the cases of the library ahbicht. docs/rule-books.md says which do not apply.
func TestReferenceCases(t *testing.T) {
	var file struct {
		Conditions, Hints, Formats, Unknown, Validity []referenceCase
		Compositions                                  []referenceCase `json:"invalid_compositions"`
		Statuses                                      []referenceCase `json:"ahb_expressions"`
		Results                                       []referenceCase `json:"format_results"`
	}
	require.NoError(t, json.Unmarshal(reference(t, "test-cases.json"), &file))
	passed, apart := 0, len(file.Compositions)
	condition := func(text string) *Node {
		n, err := ParseCondition(modern(text))
		require.NoError(t, err)
		return n
	}
	truths := map[string]Truth{"NEUTRAL": Neutral, "FULFILLED": True, "UNFULFILLED": False, "UNKNOWN": Unknown}
	for _, group := range [][]referenceCase{file.Conditions, file.Hints, file.Formats, file.Unknown} {
		for _, c := range group {
			require.Equal(t, truths[c.Truth], evaluate(condition(c.Expression)).Applies, c.Expression)
			passed++
		}
	}
	for _, c := range file.Compositions {
		require.NotEqual(t, False, evaluate(condition(c.Expression)).Applies, c.Expression)
	}
	for _, c := range file.Results {
		if c.Format == "[901]X[903]" {
			apart++
			continue
		}
		require.Equal(t, c.Met, evaluate(condition(c.Format), 902, 904, 950, 951).Broken == 0, c.Format)
		passed++
	}
	for _, c := range file.Statuses {
		if c.Status == "O" || c.Status == "U" {
			apart++
			continue
		}
		e, err := Parse(modern(c.AHB))
		require.NoError(t, err)
		for len(e.Clauses) > 1 && !evaluate(e.Clauses[0].Cond).Applies.Holds() {
			e.Clauses = e.Clauses[1:]
		}
		require.Equal(t, statuses[strings.ToLower(c.Status)], e.Clauses[0].Status, c.AHB)
		require.Equal(t, c.Applies, evaluate(e.Clauses[0].Cond).Applies.Holds(), c.AHB)
		passed++
	}
	mixed := regexp.MustCompile(`^Muss \[\d+\] [OX] \[[59]\d\d\]$`)
	for _, c := range file.Validity {
		if mixed.MatchString(c.AHB) {
			apart++
			continue
		}
		_, err := Parse(modern(c.AHB))
		require.Equal(t, c.Valid, err == nil, c.AHB)
		passed++
	}
	require.Equal(t, []int{132, 38}, []int{passed, apart})
}
