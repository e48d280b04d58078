package xmltree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func numbered(format string, from, to int) string {
	var all strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&all, format, i)
	}
	return all.String()
}

// refused pairs documents with a part of the cause.
var refused = [][2]string{
	{``, "element is expected"}, {`text`, "element is expected"}, {`<a/><b/>`, "follows the root"}, {`<a/>b`, "follows the root"},
	{`<a>`, "ends within"}, {`<a`, "not closed"}, {`<a></b>`, "does not match"}, {`<a></ab>`, "does not match"},
	{`<p:a xmlns:p="u" xmlns:q="u"></q:a>`, "does not match"},
	{`<!DOCTYPE a><a/>`, "DTD"}, {`<a><!ENTITY b "c"></a>`, "DTD"}, {`<?b?><a/>`, "processing"}, {`<a><?b?></a>`, "processing"},
	{` <?xml version="1.0"?><a/>`, "processing"}, {`<?xml version="1.1"?><a/>`, "declaration"},
	{`<?xml version="1.0" encoding="ISO-8859-1"?><a/>`, "declaration"}, {`<?xml`, "ends before"},
	{"\xff\xfe<\x00a\x00", "UTF-8"}, {"<a>\xc0\xaf</a>", "UTF-8"}, {"<a>\x01</a>", "forbids"}, {"<a>\uFFFE</a>", "forbids"},
	{`<a>&nbsp;</a>`, "entity"}, {`<a>&amp</a>`, "entity"}, {`<a b="&c;"/>`, "entity"}, {`<a>&#0;</a>`, "entity"}, {`<a>&65;</a>`, "entity"},
	{`<a>&#xD800;</a>`, "entity"}, {`<a>&#x110000;</a>`, "entity"}, {`<a>&#X41;</a>`, "entity"}, {`<a>&#+65;</a>`, "entity"},
	{`<a>&#4294967361;</a>`, "entity"}, {`<a>&am<!---->p;</a>`, "entity"},
	{`<a>]]></a>`, "]]>"}, {`<a><![CDATA[</a>`, "ends before"}, {`<a><!-- -- --></a>`, "hyphens"}, {`<a><!--></a>`, "ends before"},
	{`<a b/>`, "no value"}, {`<a b=c/>`, "quotes"}, {`<a b="<"/>`, "< in"}, {`<a b="1"c="2"/>`, "not closed"},
	{`<1/>`, "name"}, {`<:a/>`, "name"}, {`<a:/>`, "name"}, {`<a:b:c xmlns:a="u"/>`, "not closed"},
	{`<a b="1" b="2"/>`, "occurs twice"}, {`<a xmlns:p="u" xmlns:q="u" p:b="1" q:b="2"/>`, "occurs twice"},
	{`<a xmlns="u" xmlns="v"/>`, "declared twice"}, {`<a xmlns:p=""/>`, "no namespace"},
	{`<p:a/>`, "not declared"}, {`<a p:b="1"/>`, "not declared"}, {`<a><b xmlns:p="u"/><p:c/></a>`, "not declared"}, {`<xmlns:a/>`, "not declared"},
	{`<a xmlns:xml="u"/>`, "reserved"}, {`<a xmlns:xmlns="u"/>`, "reserved"}, {`<a xmlns="` + xmlSpace + `"/>`, "reserved"},
	{`<a Id="x"><b Id="x"/></a>`, "ID occurs"}, {`<a ID="x"><b id="&#120;"/></a>`, "ID occurs"},
	{`<a xmlns:wsu="u" wsu:Id="x"><b xml:id=" x "/></a>`, "ID occurs"},
}

func TestMalformedAndForbiddenXMLIsRefused(t *testing.T) {
	t.Parallel()
	for _, c := range refused {
		_, err := Parse([]byte(c[0]))
		assert.ErrorContains(t, err, c[1], c[0])
	}
	_, err := Parse([]byte(`<a><p:b/></a>`))
	assert.EqualError(t, err, "XML at byte 9: a prefix is not declared")
}

func TestLimitsAreExact(t *testing.T) {
	t.Parallel()
	for limit, build := range map[[2]int]func(n int) string{
		{0, MaxSize}:       func(n int) string { return "<a/>" + strings.Repeat(" ", n-4) },
		{1, MaxDepth}:      func(n int) string { return strings.Repeat("<a>", n) + strings.Repeat("</a>", n) },
		{2, MaxElements}:   func(n int) string { return "<a>" + strings.Repeat("<b/>", n-1) + "</a>" },
		{3, MaxAttributes}: func(n int) string { return `<a xmlns="u"` + numbered(` b%d=""`, 1, n) + "/>" },
		{4, MaxName}:       func(n int) string { return "<" + strings.Repeat("a", n) + "/>" },
		{5, MaxName}:       func(n int) string { return `<a xmlns="` + strings.Repeat("u", n) + `"/>` },
		{6, MaxNamespaces}: func(n int) string {
			const one = ` xmlns:p%d="u"`
			return "<a" + numbered(one, 0, 50) + "><b" + numbered(one, 50, 100) + "><c" + numbered(one, 100, n) + "/></b></a>"
		},
		{7, maxAllAttrs}: func(n int) string {
			return "<a" + numbered(` b%d=""`, 0, n%4) + ">" + strings.Repeat(`<b c="" d="" e="" f=""/>`, n/4) + "</a>"
		},
	} {
		_, err := Parse([]byte(build(limit[1])))
		require.NoError(t, err, limit)
		_, err = Parse([]byte(build(limit[1] + 1)))
		require.ErrorContains(t, err, fmt.Sprint("than ", limit[1]), limit)
	}
}

func TestValuesAreWholeAndNormalised(t *testing.T) {
	t.Parallel()
	d, err := Parse([]byte("\uFEFF<?xml version='1.0' encoding='utf-8' ?><a Id='x' b='1\r\n2\t3&#10;4'>\n 99<!-- c -->00<![CDATA[&lt;\r\n]]>&#13;z </a>"))
	require.NoError(t, err)
	assert.Equal(t, "1 2 3\n4", d.Root.Attr("b"))
	assert.Equal(t, "9900&lt;\n\rz", d.Root.Text())
	assert.Same(t, d.Root, d.ByID("x"))
	assert.Empty(t, d.Root.First(Name{Local: "b"}, Name{Local: "c"}).Text())
}

func FuzzParse(f *testing.F) {
	for _, c := range refused {
		f.Add(c[0], "")
	}
	for seed := range uint64(20) {
		f.Add(generate(seed), "p #default")
	}
	f.Fuzz(func(t *testing.T, xml, list string) {
		escaped, err := Parse([]byte(`<a b="` + Escape(list) + `">` + Escape(list) + `</a>`))
		if len(list) < MaxSize/16 {
			require.NoError(t, err)
			require.Equal(t, escaped.Root.last, escaped.Root.Attr("b"))
			require.True(t, firstForbidden(list) >= 0 || escaped.Root.last == list)
		}
		d, err := Parse([]byte(xml))
		if err != nil {
			return
		}
		for _, e := range append([]*Element{d.Root}, d.Root.Children...) {
			once := e.Canonical(strings.Fields(list)...)
			again, err := Parse(once)
			if err != nil {
				require.ErrorContains(t, err, " than ", "only a limit may refuse the canonical form, which can be longer")
				continue
			}
			require.Equal(t, string(once), string(again.Root.Canonical(strings.Fields(list)...)))
		}
	})
}
