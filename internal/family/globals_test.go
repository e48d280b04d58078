package family

import (
	"fmt"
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

var changesItsFirstArgument = regexp.MustCompile(
	`^(clear|copy|delete|maps\.(Copy|DeleteFunc|Insert)|slices\.(Sort|SortFunc|SortStableFunc|Reverse|(Delete|Compact)(Func)?)|` +
		`fields\.Default)$`)

// writtenBy lists the expressions that a node writes to.
func writtenBy(node ast.Node) []ast.Expr {
	switch n := node.(type) {
	case *ast.AssignStmt:
		if n.Tok != token.DEFINE {
			return n.Lhs
		}
	case *ast.RangeStmt:
		if n.Tok == token.ASSIGN {
			return []ast.Expr{n.Key, n.Value}
		}
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	case *ast.CallExpr:
		if changesItsFirstArgument.MatchString(types.ExprString(n.Fun)) {
			return n.Args[:1]
		}
	}
	return nil
}

// rootOf is the name of which an expression is an element or a field, or nil.
func rootOf(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return rootOf(e.X)
	case *ast.IndexExpr:
		return rootOf(e.X)
	case *ast.SliceExpr:
		return rootOf(e.X)
	case *ast.StarExpr:
		return rootOf(e.X)
	case *ast.TypeAssertExpr:
		return rootOf(e.X)
	}
	return nil
}

// writesToGlobals finds where a package writes to a package-level variable, its own or another's. It does not follow
// a write through a local copy of a pointer, or through a method.
func writesToGlobals(positions *token.FileSet, files []*ast.File) (found []string) {
	// Without imports the check is quick and full of errors, but it still builds the scopes.
	pkg, _ := (&types.Config{Error: func(error) {}}).Check("", positions, files, nil)
	for _, file := range files {
		for node := range ast.Preorder(file) {
			for _, target := range writtenBy(node) {
				root := rootOf(target)
				if root == nil || root.Name == "_" {
					continue
				}
				scope, object := pkg.Scope().Innermost(root.Pos()).LookupParent(root.Name, root.Pos())
				if _, imported := object.(*types.PkgName); imported || scope == pkg.Scope() {
					found = append(found, fmt.Sprintf("%s: %s", positions.Position(root.Pos()), types.ExprString(target)))
				}
			}
		}
	}
	return found
}

func TestNoGlobalIsWrittenTo(t *testing.T) {
	t.Parallel()
	positions, packages := token.NewFileSet(), map[string][]*ast.File{}
	for _, pattern := range []string{"*.go", "*/*.go", "../vorgang/*.go", "../masterdata/*.go"} {
		names, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, names, pattern)
		for _, name := range names {
			if !strings.HasSuffix(name, "_test.go") {
				file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
				require.NoError(t, err)
				packages[filepath.Dir(name)] = append(packages[filepath.Dir(name)], file)
			}
		}
	}
	for _, files := range packages {
		assert.Empty(t, writesToGlobals(positions, files), "keep what changes in a value that is handed on")
	}
}

func TestWritesToGlobalsAreFound(t *testing.T) {
	t.Parallel()
	const head = "package p\nimport (\"a/other\"; \"maps\")\nvar g other.T\nfunc f(local other.T) {\n"
	for statement, want := range map[string]string{
		"g = local":                             "g",
		"local, g.Rows[0].Name = local, ``":     "g.Rows[0].Name",
		"(*g).Count++":                          "(*g).Count",
		"for _, g = range local.All {}":         "g",
		"delete(g, 1)":                          "g",
		"maps.Copy(g.Data, local)":              "g.Data",
		"other.Run(func() { other.G.N += 1 })":  "other.G.N",
		"g = local; g := local; g = local":      "g",
		"local.Rows[g.N], _ = g, g":             "",
		"g := g; g.Name = ``":                   "",
		"other.Run(func(g other.T) { g.N++ })":  "",
		"for _, g := range local.All { g.N++ }": "",
	} {
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, "p.go", head+statement+"}", parser.SkipObjectResolution)
		require.NoError(t, err)
		_, got, _ := strings.Cut(strings.Join(writesToGlobals(positions, []*ast.File{file}), "\n"), ": ")
		assert.Equal(t, want, got, statement)
	}
}
