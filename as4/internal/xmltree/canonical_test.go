package xmltree

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

var prefixes = []string{"p", "q", "a", "Z", "ü"}

type generator struct {
	*rand.Rand
	out strings.Builder
}

// generate makes a document that is dense in what canonical form changes.
func generate(seed uint64) string {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.write("", "\uFEFF", `<?xml version="1.0"?>`, "<?xml version='1.0' encoding='UTF-8' standalone='no'?>\r\n")
	g.out.WriteString("<root>")
	g.element(map[string]string{}, 0)
	g.out.WriteString("</root>\n")
	return g.out.String()
}

func (g *generator) pick(from ...string) string { return from[g.IntN(len(from))] }
func (g *generator) write(from ...string)       { g.out.WriteString(g.pick(from...)) }

func (g *generator) characters(more ...string) (text string) {
	for range g.IntN(5) {
		text += g.pick(append(more, "x", " ", "  ", "\t", "\n", "\r", "\r\n", ">", "ä€😀", "\u0085\u2028", "&lt;", "&gt;", "&amp;",
			"&quot;", "&apos;", "&#9;", "&#10;", "&#13;", "&#xd;", "&#x20;", "&#x1F600;", "&#0038;lt;")...)
	}
	return text
}

func (g *generator) element(outer map[string]string, depth int) {
	scope, attributes := maps.Clone(outer), []string{}
	for _, prefix := range prefixes {
		if g.IntN(4) == 0 {
			scope[prefix] = g.pick("urn:b", "urn:a", "urn:a:a", "http://example.org/", "urn:B")
			attributes = append(attributes, fmt.Sprintf(`xmlns:%s="%s"`, prefix, scope[prefix]))
		}
	}
	if g.IntN(3) == 0 {
		attributes = append(attributes, `xmlns="`+g.pick("", "urn:a", "urn:d")+`"`)
	}
	name := func() (qualified string, expanded Name) {
		local, prefix := g.pick("a", "b", "ab", "B", "é", "a-1.b", "_"), g.pick(append(slices.Sorted(maps.Keys(scope)), "", "")...)
		if prefix == "" {
			return local, Name{Local: local}
		}
		return prefix + ":" + local, Name{scope[prefix], local}
	}
	used := map[Name]bool{}
	for range g.IntN(6) {
		if qualified, expanded := name(); !used[expanded] {
			used[expanded] = true
			attributes = append(attributes, qualified+g.pick("=", " =\n")+g.pick(`"`+g.characters("'")+`"`, `'`+g.characters(`"`)+`'`))
		}
	}
	if g.IntN(6) == 0 {
		attributes = append(attributes, `xml:lang="de"`)
	}
	g.Shuffle(len(attributes), func(i, j int) { attributes[i], attributes[j] = attributes[j], attributes[i] })
	tag, _ := name()
	g.out.WriteString("<" + tag)
	for _, a := range attributes {
		g.out.WriteString(g.pick(" ", "\r\n\t") + a)
	}
	if depth > 4 || depth > 0 && g.IntN(4) == 0 {
		g.write("/>", " />")
		return
	}
	g.write(">", "\n>")
	for range 1 + g.IntN(3) {
		g.write(g.characters(`"`, "'"), "<!-- a - <b> -->", "<![CDATA[<&]"+g.characters()+"x]]>", "")
		g.element(scope, depth+1)
	}
	g.out.WriteString(g.characters() + "</" + tag + g.pick(">", " >"))
}

// xmllint runs the one on the PATH, or else Debian's.
func xmllint(t *testing.T, args ...string) string {
	cmd := exec.CommandContext(t.Context(), "xmllint", args...)
	if cmd.Err != nil {
		dir, err := host.Fetch(t.Context(), "xmllint", func(dir string) error {
			apt, err := host.NewApt(t.Context(), dir)
			if err != nil {
				return err
			}
			defer apt.Close()
			return apt.Unpack(t.Context(), []string{"libxml2-utils"})
		})
		require.NoError(t, err, "this test needs xmllint, which comes with libxml2")
		cmd = exec.CommandContext(t.Context(), filepath.Join(dir, "usr/bin/xmllint"), args...)
		cmd.Env = append(os.Environ(), host.LibraryPath(dir))
	}
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	require.NoError(t, err, complaints.String())
	require.Empty(t, complaints.String())
	return string(out)
}

// xmllint takes no PrefixList. But with every prefix listed, the exclusive form of a document is its inclusive one.
func TestCanonicalFormEqualsXmllints(t *testing.T) {
	t.Parallel()
	dir, documents, files := t.TempDir(), make([]string, 500), make([]string, 500)
	for i := range documents {
		documents[i], files[i] = generate(uint64(i)), filepath.Join(dir, fmt.Sprint(i))
		require.NoError(t, os.WriteFile(files[i], []byte(documents[i]), 0o600))
	}
	comments := regexp.MustCompile(`<!--.*?-->`) // xmllint keeps them
	for option, list := range map[string][]string{"--exc-c14n": nil, "--c14n": append([]string{"#default"}, prefixes...)} {
		forms := strings.SplitAfter(xmllint(t, append([]string{"--nonet", option}, files...)...), "</root>")
		require.Len(t, forms, len(documents)+1)
		for i, document := range documents {
			d, err := Parse([]byte(document))
			require.NoError(t, err, document)
			require.Equal(t, comments.ReplaceAllString(forms[i], ""), string(d.Root.Canonical(list...)), "%s, seed %d", option, i)
		}
	}
}

func TestAnInnerElementTakesOnlyWhatItUsesOrLists(t *testing.T) {
	t.Parallel()
	d, err := Parse([]byte(`<a xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q" xmlns:r="urn:r" xml:lang="de">` +
		`<p:b><c r:x="1"><e xmlns=""/></c><p:f xmlns="" xmlns:q="urn:q2" xmlns:s="urn:s"/></p:b></a>`))
	require.NoError(t, err)
	for list, want := range map[string]string{
		"": `<p:b xmlns:p="urn:p"><c xmlns="urn:d" xmlns:r="urn:r" r:x="1"><e xmlns=""></e></c><p:f></p:f></p:b>`,
		"s q q xml unbound": `<p:b xmlns:p="urn:p" xmlns:q="urn:q"><c xmlns="urn:d" xmlns:r="urn:r" r:x="1"><e xmlns=""></e></c>` +
			`<p:f xmlns:q="urn:q2" xmlns:s="urn:s"></p:f></p:b>`,
		"#default r": `<p:b xmlns="urn:d" xmlns:p="urn:p" xmlns:r="urn:r"><c r:x="1"><e xmlns=""></e></c><p:f xmlns=""></p:f></p:b>`,
	} {
		assert.Equal(t, want, string(d.Root.Children[0].Canonical(strings.Fields(list)...)), list)
	}
}
