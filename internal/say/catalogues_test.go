package say

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../.."

// eachCatalogue runs a subtest for each package that has a folder texts.
func eachCatalogue(t *testing.T, test func(t *testing.T, dir string, c *contents)) {
	found := 0
	require.NoError(t, filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.IsDir() && d.Name() == "texts" {
			found++
			t.Run(strings.TrimPrefix(filepath.Dir(path), root+"/"), func(t *testing.T) {
				c, err := load(os.DirFS(path))
				require.NoError(t, err)
				test(t, filepath.Dir(path), c)
			})
		}
		return err
	}))
	require.NotZero(t, found)
}

var (
	action    = regexp.MustCompile(`\{\{.*?\}\}`)
	parameter = regexp.MustCompile(`[{( ]\.([a-z]\w*)`)
	aCode     = regexp.MustCompile(`^[a-z][a-z0-9_]*(\.[a-z0-9_]+)*$`)
)

func parametersOf(w wording) []string {
	names := map[string]bool{}
	for _, inner := range action.FindAllString(w.One+w.Other, -1) {
		for _, match := range parameter.FindAllStringSubmatch(inner, -1) {
			names[match[1]] = true
		}
	}
	if w.One != "" {
		names["count"] = true
	}
	return slices.Sorted(maps.Keys(names))
}

func TestEachTextHasBothLanguagesWithTheSameParameters(t *testing.T) {
	homes, phrases := map[string]string{}, map[string]string{}
	eachCatalogue(t, func(t *testing.T, dir string, c *contents) {
		for code, e := range c.entries {
			assert.Regexp(t, aCode, code)
			assert.Empty(t, homes[code], "%s is in two catalogues", code)
			homes[code] = dir
			assert.Equal(t, parametersOf(e.English), parametersOf(e.German), code)
			for _, count := range []string{"", "1", "2"} {
				args := map[string]Arg{}
				for _, name := range parametersOf(e.English) {
					args[name] = Arg{value: value{text: count}}
				}
				for _, l := range Languages {
					config := i18n.LocalizeConfig{MessageID: code, TemplateData: args}
					if e.in(l).One != "" && count != "" {
						config.PluralCount = count
					}
					_, err := c.localizers[l].Localize(&config)
					assert.NoError(t, err, code)
				}
			}
		}
		for english, german := range c.phrases {
			if other, twice := phrases[english]; twice {
				assert.Equal(t, other, german, "two catalogues differ on %q", english)
			}
			phrases[english] = german
		}
	})
}

func TestEachCallFitsItsCatalogueAndEachTextIsCalled(t *testing.T) {
	eachCatalogue(t, func(t *testing.T, dir string, c *contents) {
		sources, err := filepath.Glob(dir + "/*.go")
		require.NoError(t, err)
		unused, files := maps.Clone(c.entries), token.NewFileSet()
		for _, source := range sources {
			if strings.HasSuffix(source, "_test.go") {
				continue
			}
			file, err := parser.ParseFile(files, source, nil, parser.SkipObjectResolution)
			require.NoError(t, err)
			seen := map[*ast.CallExpr]bool{}
			ast.Inspect(file, func(node ast.Node) bool {
				if begin, names := chainOf(node); begin != nil && !seen[begin] {
					seen[begin] = true
					code, place := literal(begin.Args[0]), files.Position(begin.Pos())
					if e, ok := c.entries[code]; assert.True(t, ok, "%s: the catalogue lacks %q", place, code) {
						if e.takesSubject() && !slices.Contains(names, about) {
							names = append(names, about)
						}
						assert.ElementsMatch(t, parametersOf(e.English), names, "%s: the parameters of %s", place, code)
					}
					delete(unused, code)
				}
				return true
			})
		}
		assert.Empty(t, slices.Sorted(maps.Keys(unused)), "nothing says these")
	})
}

// chainOf follows texts.T("code").With("name", …)… back to its beginning, and lists the names on the way.
func chainOf(node ast.Node) (begin *ast.CallExpr, names []string) {
	for {
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			return nil, nil
		}
		method, ok := call.Fun.(*ast.SelectorExpr)
		if !ok {
			return nil, nil
		}
		switch receiver, _ := method.X.(*ast.Ident); {
		case method.Sel.Name == "T" && receiver != nil && receiver.Name == "texts":
			return call, names
		case method.Sel.Name == "Wrap":
			names = append(names, "cause")
		case method.Sel.Name == "About":
			names = append(names, about)
		case strings.HasPrefix(method.Sel.Name, "With"):
			names = append(names, literal(call.Args[0]))
		default:
			return nil, nil
		}
		node = method.X
	}
}

func literal(e ast.Expr) string {
	if lit, ok := e.(*ast.BasicLit); ok {
		text, _ := strconv.Unquote(lit.Value)
		return text
	}
	return "(no literal)"
}
