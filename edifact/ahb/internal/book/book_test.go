package book

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

const structure = `UNH M 1
  0057 1.4 an..6 R
    $version
SG4 IDE R 9 vorgang
  IDE M 1
    7402 1.0 an..35 M
  DTM+92 D 1
    2380 0.1 an..35 R
  DTM+93 D 1
    2380 0.1 an..35 R
`

const tables = `table 1 First
  UNH Muss | 0057=$version
  SG4 IDE Muss
    IDE Muss | 7402
    DTM+92 Muss | 2380
    DTM+93 Kann | 2380
table 2 Second
  like 1
  SG4 IDE
    DTM+93 -
`

func open(t *testing.T, changes map[string]string) *Library {
	t.Helper()
	texts := map[string]string{
		"x/A.edition": "type T\nversion A\nfrom 2026-01-01", "x/A.structure": structure, "x/A.tables": tables,
		"x/B.edition": "type T\nversion B\nfrom 2027-01-01\nbase A",
	}
	files := fstest.MapFS{}
	for _, set := range []map[string]string{texts, changes} {
		for name, text := range set {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	library, err := Open(files)
	require.NoError(t, err)
	return library
}

func lines(t *testing.T, e *Edition, pid string) (lines []string) {
	t.Helper()
	table, err := e.Table(pid)
	require.NoError(t, err)
	for _, v := range table.Structure.Variants {
		if line := table.Lines[v.ID]; line != nil && !v.Opens() {
			lines = append(lines, v.Path()+" "+line.Expr.Text)
		}
	}
	return lines
}

func TestEditionAsDifferences(t *testing.T) {
	library := open(t, map[string]string{
		"x/B.structure": "amend\nSG4 IDE\n  DTM+92\n  DTM+157 D 1\n    2380 0.1 an..35 R\n",
		"x/B.tables":    "amend 1\n  SG4 IDE\n    DTM+157 Soll [1] | 2380\n    DTM+92 -\ndrop 2\n",
	})
	a, b := library.Edition("T", "A"), library.Edition("T", "B")
	require.Equal(t, []*Edition{b, a}, library.Editions)
	require.Equal(t, []string{"UNH Muss", "IDE Muss", "IDE/DTM+92 Muss"}, lines(t, a, "2"))
	require.Equal(t, []string{"UNH Muss", "IDE Muss", "IDE/DTM+157 Soll [1]", "IDE/DTM+93 Kann"}, lines(t, b, "1"))
	dropped, err := b.Table("2")
	require.NoError(t, err)
	require.Nil(t, dropped)
}

func TestFaultsNameFileAndLine(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"x/B.tables", "amend 1\n  SG4 IDE\n    DTM+7 Muss", "x/B.tables:3: the structure of B has no DTM+7 here"},
		{"x/B.tables", "amend 1\n   UNH Muss", "x/B.tables:2: indent by two spaces a level"},
		{"x/B.tables", "amend 1\n  UNH Muss | 0068", "x/B.tables:2: the structure of B has no element 0068 in UNH"},
		{"x/B.tables", "amend 1\n  UNH Darf", `x/B.tables:2: expression "Darf"`},
		{"x/B.tables", "\namend 3", "x/B.tables:2: cannot amend 3"},
		{"x/B.structure", "amend\nBGM M 1\n  1001 0 an..3 M", "x/B.structure:3: want NUMBER"},
		{"x/fields.names", "IDE | 7402 id unique", `x/fields.names:1: cannot read the option "unique"`},
	} {
		_, err := open(t, map[string]string{c.file: c.text}).Edition("T", "B").Table("1")
		require.ErrorContains(t, err, c.want)
	}
}
