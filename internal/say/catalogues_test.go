package say

import (
	"cmp"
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
	"text/template/parse"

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
	aCode     = regexp.MustCompile(`^[a-z][a-z0-9_]*(\.[a-z0-9_]+)*$|^word\.[a-z_]+\.[\w.-]+$`)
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
		own, err := loadPhrases(os.DirFS(filepath.Join(dir, "texts")))
		require.NoError(t, err)
		for english, german := range own {
			if other, twice := phrases[english]; twice {
				assert.Equal(t, other, german, "two catalogues differ on %q", english)
			}
			phrases[english] = german
		}
	})
}

func TestEachCallFitsItsCatalogueAndEachTextIsCalled(t *testing.T) {
	eachCatalogue(t, func(t *testing.T, dir string, c *contents) {
		unused := maps.Clone(c.entries)
		// The package that has words compares them with its constants.
		maps.DeleteFunc(unused, func(code string, _ entry) bool { return strings.HasPrefix(code, wordPrefix) })
		for _, call := range append(callsInGo(t, dir), callsInTemplates(t, dir)...) {
			if e, ok := c.entries[call.code]; assert.True(t, ok, "%s: the catalogue lacks %q", call.place, call.code) {
				if e.takesSubject() && !slices.Contains(call.names, about) {
					call.names = append(call.names, about)
				}
				assert.ElementsMatch(t, parametersOf(e.English), call.names, "%s: the parameters of %s", call.place, call.code)
			}
			delete(unused, call.code)
		}
		assert.Empty(t, slices.Sorted(maps.Keys(unused)), "nothing says these")
	})
}

// use is a place that says a text, with the names of the parameters that it gives.
type use struct {
	place, code string
	names       []string
}

func callsInGo(t *testing.T, dir string) (calls []use) {
	sources, err := filepath.Glob(dir + "/*.go")
	require.NoError(t, err)
	files, seen := token.NewFileSet(), map[*ast.CallExpr]bool{}
	for _, source := range sources {
		if strings.HasSuffix(source, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(files, source, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		ast.Inspect(file, func(node ast.Node) bool {
			if begin, names := chainOf(node); begin != nil && !seen[begin] {
				seen[begin] = true
				calls = append(calls, use{files.Position(begin.Pos()).String(), literal(begin.Args[0]), names})
			}
			return true
		})
	}
	return calls
}

func callsInTemplates(t *testing.T, dir string) (calls []use) {
	sources, err := filepath.Glob(dir + "/templates/*.html")
	require.NoError(t, err)
	for _, source := range sources {
		content, err := os.ReadFile(source)
		require.NoError(t, err)
		file, trees := parse.New(source), map[string]*parse.Tree{}
		file.Mode = parse.SkipFuncCheck
		_, err = file.Parse(string(content), "", "", trees)
		require.NoError(t, err)
		for _, tree := range trees {
			calls = append(calls, pipelinesIn(tree, tree.Root)...)
		}
	}
	return calls
}

// pipelinesIn finds each t "code" | With "name" … below a node.
func pipelinesIn(tree *parse.Tree, node parse.Node) (calls []use) {
	var inner []parse.Node
	branch := func(b parse.BranchNode) { inner = []parse.Node{b.Pipe, b.List, cmp.Or(b.ElseList, &parse.ListNode{})} }
	switch n := node.(type) {
	case *parse.ListNode:
		inner = n.Nodes
	case *parse.IfNode:
		branch(n.BranchNode)
	case *parse.RangeNode:
		branch(n.BranchNode)
	case *parse.WithNode:
		branch(n.BranchNode)
	case *parse.ActionNode:
		inner = []parse.Node{n.Pipe}
	case *parse.TemplateNode:
		inner = []parse.Node{cmp.Or(n.Pipe, &parse.PipeNode{})}
	case *parse.PipeNode:
		for _, command := range n.Cmds {
			inner = append(inner, command.Args...)
			first := strings.Trim(command.Args[min(1, len(command.Args)-1)].String(), `"`)
			if function := command.Args[0].String(); function == "t" {
				place, _ := tree.ErrorContext(command)
				calls = append(calls, use{place: place, code: first})
			} else if strings.HasPrefix(function, "With") {
				calls[len(calls)-1].names = append(calls[len(calls)-1].names, first)
			}
		}
	}
	for _, node := range inner {
		calls = append(calls, pipelinesIn(tree, node)...)
	}
	return calls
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
