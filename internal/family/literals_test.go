package family

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// inspect visits the source, without tests and examples, of the files that these patterns match.
func inspect(t *testing.T, visit func(place token.Position, node ast.Node), patterns ...string) {
	t.Helper()
	positions := token.NewFileSet()
	for _, pattern := range patterns {
		files, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, files, pattern)
		for _, name := range files {
			if strings.HasSuffix(name, "_test.go") || filepath.Base(name) == "examples.go" {
				continue
			}
			file, err := parser.ParseFile(positions, name, nil, 0)
			require.NoError(t, err)
			ast.Inspect(file, func(node ast.Node) bool {
				if node != nil {
					visit(positions.Position(node.Pos()), node)
				}
				return true
			})
		}
	}
}

var takesFieldNames = regexp.MustCompile(`^fields\.(Texts?|Objects?|Time|Pick|Omit)$`)

// fieldNamesIn lists the expressions of a node that name a field of the generic data.
func fieldNamesIn(node ast.Node) (names []ast.Expr) {
	switch n := node.(type) {
	case *ast.CompositeLit:
		for _, element := range n.Elts {
			if pair, keyed := element.(*ast.KeyValueExpr); keyed && n.Type != nil && types.ExprString(n.Type) == "ahb.Data" {
				names = append(names, pair.Key)
			}
		}
	case *ast.IndexExpr:
		if strings.HasSuffix(strings.ToLower(types.ExprString(n.X)), "data") {
			names = append(names, n.Index)
		}
	case *ast.CallExpr:
		if takesFieldNames.MatchString(types.ExprString(n.Fun)) {
			names = n.Args[1:]
		}
	}
	return names
}

func TestFieldsAreNamedByConstants(t *testing.T) {
	inspect(t, func(place token.Position, node ast.Node) {
		for _, name := range fieldNamesIn(node) {
			if literal, is := name.(*ast.BasicLit); is {
				t.Errorf("%s: take the constant for %s from package fields, so that a typing error does not compile", place, literal.Value)
			}
		}
	}, "*/*.go", "../vorgang/*.go", "../masterdata/*.go", "../locations/*.go", "../process/*.go")
}

func TestTheKernelNamesNoPIDNoProcessAndNoSparte(t *testing.T) {
	inspect(t, func(place token.Position, node ast.Node) {
		switch n := node.(type) {
		case *ast.BasicLit:
			if n.Kind == token.STRING {
				assert.NotRegexp(t, `\b\d{5}\b`, n.Value, place)
				_, named := Catalogue().Named(strings.Trim(n.Value, `"`))
				assert.False(t, named, "%s: %s", place, n.Value)
			}
		case *ast.SelectorExpr:
			assert.NotRegexp(t, `^(calendar\.(Gas|Strom)|process\.Gas\w+)$`, types.ExprString(n), place)
		}
	}, "../vorgang/*.go")
}
