package referee

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryTableIsRead(t *testing.T) {
	all := tables(t)
	names, err := fs.Glob(all.files, "ahb/*/*/[^c]*.json")
	require.NoError(t, err)
	require.Greater(t, len(names), 900)
	for _, name := range names {
		table, err := all.table(path.Dir(name), strings.TrimSuffix(path.Base(name), ".json"))
		require.NoError(t, err)
		assert.Contains(t, []string{"UNB", "UNH"}, table.opener().key, name)
	}
}

func TestEachFormatOfTheLayoutsIsTheWidestOfTheDirectories(t *testing.T) {
	files := tables(t).files
	names, err := fs.Glob(files, "mig/un/*.json")
	require.NoError(t, err)
	seen := map[*format]bool{}
	for _, name := range names {
		var directory map[string][]line
		require.NoError(t, read(files, name, &directory))
		for tag, elements := range layouts {
			for _, l := range directory[tag] {
				ours := &elements[l.Pos[0]][l.Pos[1]]
				assert.GreaterOrEqual(t, ours.length, readFormat(l.Format).length, "%s %s %v", name, tag, l.Pos)
				seen[ours] = seen[ours] || ours.text == l.Format
			}
		}
	}
	for tag, elements := range layouts {
		for e := range elements {
			for c := range elements[e] {
				assert.True(t, seen[&elements[e][c]], "%s %d:%d", tag, e, c)
			}
		}
	}
}

// Another vendor's messages show the referee's own mistakes. They have line breaks, and made-up IDs and times; the other findings
// are faults by the table too.
func TestAnotherVendorsMessages(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(reference(t), "samples", "vendor", "*", "*.edi"))
	require.NoError(t, err)
	found := map[Rule][]string{}
	for _, name := range names {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		report, err := Judge(Traffic{Sent: []File{{Content: content}}}, tables(t))
		require.NoError(t, err)
		for _, rule := range rulesOf(report) {
			if rule != characterSet && rule != partnerID && rule != formatCondition {
				found[rule] = append(found[rule], strings.TrimSuffix(filepath.Base(name), ".edi"))
			}
		}
	}
	assert.Equal(t, map[Rule][]string{
		aperakContent:  {"aperak-1", "aperak-8", "aperak-9", "aperak-1", "aperak-8"},
		code:           {"13018-2", "13018-3", "13018-4"},                       // reasons of gas in a message of power
		surplusSegment: {"13010-1", "13010-2"},                                  // the BGM of another use case
		missingSegment: {"13010-1", "13010-2", "13018-2", "13018-3", "13018-4"}, // the latter: an Ersatzwert without its reason
		excluded:       {"17104-1"},                                             // two ways to name the location
	}, found)
}

// Most of that vendor's messages of the remaining types are of earlier editions, so they are given the version of FV2604 here.
// Their made-up IDs, times and phone numbers break formats. Each other finding is a fault by the table too.
func TestAnotherVendorsMessagesOfTheRemainingTypes(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(reference(t), "samples", "vendor-next", "*", "*.edi"))
	require.NoError(t, err)
	april, version := tables(t).Of("FV2604"), regexp.MustCompile(`(UNH\+[^+]*\+(\w+):D:\w+:UN:)[^']*`)
	found := map[Rule][]string{}
	for _, name := range names {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		current := april.versions[0].MIG[string(version.FindSubmatch(content)[2])]
		content = version.ReplaceAll(content, []byte("${1}"+current))
		report, err := Judge(Traffic{Sent: []File{{Content: content}}}, april)
		require.NoError(t, err)
		require.Empty(t, report.WithoutTable, name)
		for _, rule := range rulesOf(report) {
			if rule != characterSet && rule != partnerID && rule != formatCondition {
				found[rule] = append(found[rule], strings.TrimSuffix(filepath.Base(name), ".edi"))
			}
		}
	}
	assert.Equal(t, map[Rule][]string{
		useCase:        {"37007-1", "37007-1", "25002-1", "25003-1"},            // gone since
		dateFormat:     {"37001-1", "37002-1"},                                  // 31 April
		code:           {"15003-1", "15003-2", "15004-1", "35003-1", "35004-1"}, // those of the earlier edition
		repetition:     {"15003-1", "15003-2"},
		surplusSegment: {"15001-1", "15002-1", "15002-2", "15003-1", "15003-2", "25001-1"},
		surplusElement: {"31010-1", "37005-1"},            // parts of a name
		missingSegment: {"27003-1", "15002-2", "25001-1"}, // a currency, or the period of a formula
		// An address without a street, a price without its unit, or the period of a formula.
		missingElement: {"31009-1", "31011-1", "31011-2", "15001-1", "15002-2", "15003-1", "15003-2", "25001-1"},
		// An Artikelnummer after 2023, a correction on a Mindermenge, or a detail that goes with another code.
		excluded: {"31009-1", "31009-2", "31005-1", "15002-2", "33003-1", "33004-1"},
	}, found)
}
