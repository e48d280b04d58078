package family

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/say"
)

func assertPhrase(t *testing.T, english string, of any) {
	t.Helper()
	if _, ok := say.GermanFor(english); !ok {
		t.Errorf("%v: add %q to a .phrases file; a German word maps to itself", of, english)
	}
}

func TestEachWordOfTheCatalogueHasItsGerman(t *testing.T) {
	for _, f := range All() {
		for _, row := range f.Rows {
			p := row.Process
			assertPhrase(t, p.Family, f.Name)
			assertPhrase(t, p.Title, f.Name)
			for _, d := range p.AllDeadlines() {
				assertPhrase(t, d.Name, f.Name)
			}
			for _, field := range row.Described {
				if field.Rule != "" {
					assertPhrase(t, field.Rule, f.Name)
				}
			}
			if !p.Instead.IsZero() {
				assert.NotEqual(t, p.Instead.String(), say.German.Say(p.Instead), p.Name)
			}
		}
	}
}

// takesCheck reports whether a function's first parameter is the name of a check.
func takesCheck(f *ast.FuncType) bool {
	params := f.Params.List
	return len(params) > 0 && len(params[0].Names) > 0 && params[0].Names[0].Name == "check" && types.ExprString(params[0].Type) == "string"
}

// checkTakerIn names the function that a node declares, if that takes the name of a check. A local one has its file in front.
func checkTakerIn(file string, node ast.Node) (name string, ok bool) {
	switch n := node.(type) {
	case *ast.FuncDecl:
		return n.Name.Name, takesCheck(n.Type)
	case *ast.AssignStmt:
		literal, isFunc := n.Rhs[0].(*ast.FuncLit)
		return file + types.ExprString(n.Lhs[0]), isFunc && takesCheck(literal.Type)
	}
	return "", false
}

// lastName is the name of a variable, field or method without what it belongs to.
func lastName(e ast.Expr) string {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return selector.Sel.Name
	}
	return types.ExprString(e)
}

var calledCheck = regexp.MustCompile(`^check([A-Z]|$)`)

// checkNamesIn lists the expressions of a node that name a check.
func checkNamesIn(file string, node ast.Node, takers map[string]bool) (names []ast.Expr) {
	switch n := node.(type) {
	case *ast.CallExpr:
		if (takers[lastName(n.Fun)] || takers[file+lastName(n.Fun)]) && len(n.Args) > 0 {
			return n.Args[:1]
		}
	case *ast.ValueSpec:
		for i, value := range n.Values {
			if _, literal := value.(*ast.BasicLit); literal && calledCheck.MatchString(n.Names[i].Name) {
				names = append(names, value)
			}
		}
	case *ast.CompositeLit:
		isCheck := n.Type != nil && lastName(n.Type) == "Check"
		for _, element := range n.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok && (lastName(pair.Key) == "check" || isCheck && lastName(pair.Key) == "Name") {
				names = append(names, pair.Value)
			}
		}
	}
	return names
}

// A check has no list, so its name is looked for in the source: as a literal, or passed on in something whose name begins with check.
func TestEachCheckHasItsGerman(t *testing.T) {
	sources := []string{"*/*.go", "../vorgang/*.go", "../masterdata/*.go", "../process/*.go"}
	takers := map[string]bool{}
	inspect(t, func(place token.Position, node ast.Node) {
		if name, ok := checkTakerIn(place.Filename, node); ok {
			takers[name] = true
		}
	}, sources...)

	var found []string
	inspect(t, func(place token.Position, node ast.Node) {
		for _, e := range checkNamesIn(place.Filename, node, takers) {
			if name, err := strconv.Unquote(types.ExprString(e)); err == nil {
				found = append(found, name)
				assertPhrase(t, name, place)
			} else {
				assert.Regexp(t, calledCheck, lastName(e), "%s: this test cannot tell the name of the check", place)
			}
		}
	}, sources...)

	assert.Subset(t, found, []string{"grid area", "old supplier", "new supply"}, "an argument, a constant and a field are found")
}
