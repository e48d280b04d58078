package console

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// declared reads the values of the string constants below internal and in as4/pki, by "package.Type", and those named Event… under "Event".
func declared(t *testing.T) map[string][]string {
	all := map[string][]string{}
	read := func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			spec, ok := node.(*ast.ValueSpec)
			if !ok || len(spec.Values) != 1 {
				continue
			}
			kind := types.ExprString(cmp.Or[ast.Expr](spec.Type, ast.NewIdent("string")))
			if strings.HasPrefix(spec.Names[0].Name, "Event") {
				kind = "Event"
			} else if !strings.Contains(kind, ".") {
				kind = file.Name.Name + "." + kind
			}
			if literal, ok := spec.Values[0].(*ast.BasicLit); ok {
				value, _ := strconv.Unquote(literal.Value)
				all[kind] = append(all[kind], value)
			}
		}
		return nil
	}
	require.NoError(t, filepath.WalkDir("..", read))
	require.NoError(t, filepath.WalkDir("../../as4/pki", read))
	return all
}

func TestEachConstantHasItsWordsAndEachWordItsConstant(t *testing.T) {
	constants, words := declared(t), texts.Words()
	ofFiles := say.Strings([]store.Attention{
		store.AttentionUnreadable, store.AttentionUndeliverable, store.AttentionNoContrl, store.AttentionNoProcess,
	})
	ofBoth := say.Strings([]store.Attention{store.AttentionRefused, store.AttentionFailed, store.AttentionConflict})
	ofVorgaenge := slices.DeleteFunc(constants["store.Attention"], func(a string) bool {
		return slices.Contains(ofFiles, a) || a == string(store.AnyAttention)
	})
	assert.ElementsMatch(t, ofVorgaenge, say.Strings(family.Attentions()))
	assert.ElementsMatch(t, slices.Concat(ofFiles, ofBoth), say.Strings(store.FileAttentions))
	events := slices.DeleteFunc(constants["Event"], func(e string) bool {
		return !strings.HasPrefix(e, "vorgang.") && !strings.HasPrefix(e, "invoice.") && !strings.HasPrefix(e, "shadow.")
	})
	var ends []string
	for _, status := range process.Statuses {
		if !status.Open() {
			ends, events = append(ends, string(status)), append(events, vorgang.EndEvent(status))
		}
	}
	fristen, advised := map[string]bool{}, map[string]bool{}
	for _, p := range family.Catalogue().All() {
		for _, d := range p.AllDeadlines() {
			if owner, purpose, _ := strings.Cut(d.Name, "."); owner != "bilanzierungsmonat" { // its milestones have titles
				fristen[purpose] = true
			}
		}
	}
	for _, a := range adviceFor() {
		advised[a.name] = true
	}

	for kind, want := range map[string][]string{
		"status": constants["process.Status"], "verb": ends, "event": events, "file": constants["store.InterchangeStatus"],
		"pile": constants["store.Pile"], "task": say.Strings([]store.Pile{store.PileDecisions, store.PileOverdue}),
		"attention": ofVorgaenge, "file_attention": slices.Concat(ofFiles, ofBoth), "file_advice": slices.Concat(ofFiles, ofBoth),
		"deadline": constants["store.DeadlineState"], "frist": slices.Collect(maps.Keys(fristen)), "kind": constants["process.Kind"],
		"way": constants["process.Direction"], "towards": constants["process.Direction"], "role": constants["process.Role"],
		"decision": say.Strings([]process.Decision{process.Confirm, process.Reject}), "bool": {"true", "false"},
		"difference": constants["rows.Kind"], "flaw": constants["values.FlawKind"], "datenstatus": constants["mabis.Datenstatus"],
		"advice": slices.Collect(maps.Keys(advised)), "figure": constants["store.Conduct"], "value_status": valueStatuses(),
		"outcome": constants["invoice.Outcome"], "verdict": constants["invoice.Outcome"], "per": constants["invoice.TimeUnit"],
		"check": invoiceChecks(), "passage": constants["store.Way"], "alarm": constants["store.AlarmKind"], "use": constants["pki.Use"],
		"certificate": slices.Concat(constants["accesspoint.CertificateState"], constants["pki.Reason"]),
	} {
		assert.NotEmpty(t, want, kind)
		assert.ElementsMatch(t, want, words[kind], kind)
		for _, constant := range want {
			assert.NotRegexp(t, `^word\.`, german.word(kind, constant), "it must take no parameter")
		}
		delete(words, kind)
	}
	ofEnds := say.Strings([]store.Attention{store.AttentionRejected, store.AttentionRefused}) // their sentence tells of the end
	assert.ElementsMatch(t, ofVorgaenge, append(ofEnds, words["next"]...), "each attention says what to do")
	for _, attention := range words["next"] {
		for _, l := range []language{german, english} {
			assert.Contains(t, l.say(wordFor("next", attention).With("partner", "Stadtwerke")), "Stadtwerke", attention)
		}
	}
	assert.Equal(t, []string{"article", "field", "next"}, slices.Sorted(maps.Keys(words)), "no other kind goes untested")
	assert.Equal(t, "‹unheard_of›", german.word("status", "unheard_of"))
}

func TestEachFieldHasATitleAndEachTitleItsField(t *testing.T) {
	names := map[string]bool{}
	var note func([]ahb.Field)
	note = func(described []ahb.Field) {
		for _, f := range described {
			names[f.Name] = true
			note(f.Fields)
		}
	}
	for _, table := range ahb.Tables() {
		note(table.Fields())
	}
	c := &visit{console: &console{Service: testkernel.Start(t).Service}}
	for _, p := range c.Processes.All() {
		note(c.requestForm(p).fields)
	}
	for _, others := range []string{
		"data party receiver externalId notBefore decision codes remark reason filter vorgaenge direction asOf file", // of requests
		"surplus after in tag elements pid", // what a partner sent beyond the book
		vorgang.WiderrufField,
		"anschreiben",                              // of a complaint in gas
		"progress last messages refused locations", // of a Netzbetreiberwechsel
		"anzahl bezugszeitpunkt",                   // of a notice period
		"invoice comdis import partner",            // of an invoice's warnings, and of a price sheet
		"anzahlWerte anzahlLokationen pruefsumme vorgangId rowsOf rowSpan", // what stands for the bulk of values and lists
	} {
		for name := range strings.FieldsSeq(others) {
			names[name] = true
		}
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(names)), texts.Words()["field"])
}

func TestAPathBecomesTitles(t *testing.T) {
	for path, want := range map[string][2]string{
		"data.kunde.name1":        {"Kunde › Nachname oder Firma", "Customer › Surname or company"},
		"bilanzkreise[0].id":      {"Bilanzkreis › ID", "Bilanzkreis › ID"},
		"data.bilanzkreise[1].id": {"Bilanzkreis 2 › ID", "Bilanzkreis 2 › ID"},
		"zaehler.2.geraetenummer": {"Zähler 2 › Gerätenummer", "Meter 2 › Device number"},
		"zaehler[].zaehlertyp":    {"Zähler › Zählertyp", "Meter › Type of meter"},
		"notBefore":               {"Nicht senden vor", "Do not send before"},
		"line 7, Wert":            {"Zeile 7, „Wert“", `Line 7, "Wert"`},
		"line 3, readingReason":   {"Zeile 3, „Ablesegrund“", `Line 3, "Reason for the reading"`},
		"line 7: kunde.name2":     {"Zeile 7, „Kunde › Vorname“", `Line 7, "Customer › First name"`},
		"line 7":                  {"Zeile 7", "Line 7"},
		"":                        {"", ""},
	} {
		assert.Equal(t, want, [2]string{german.fieldName(path), english.fieldName(path)}, path)
	}
}

func TestEveryRejectionHasAdviceAndEveryAdviceItsCodes(t *testing.T) {
	meanings, lacking := map[string]bool{}, map[string]bool{}
	for _, table := range ahb.Tables() {
		for _, code := range table.AnswerCodes() {
			meanings[code.Text] = true
		}
	}
	want := func(meaning string) {
		meanings[meaning] = true
		if e := german.explain(store.AnswerCode{Text: meaning}); e.Advice == "" {
			lacking[meaning] = true
		}
	}
	for _, p := range family.Catalogue().All() {
		for _, table := range ahb.Tables() {
			if !slices.Contains(p.AnswerPIDs(), table.PID) {
				continue
			}
			for _, code := range table.AnswerCodes() {
				if process.Rejects(code) && (len(p.CodeLists) == 0 || slices.Contains(p.CodeLists, code.List)) {
					want(code.Text)
				}
			}
		}
	}
	for n := range 100 {
		want(process.RefusalText(strconv.Itoa(n)))
		want(process.RefusalText("Z" + strconv.Itoa(n)))
	}
	assert.Empty(t, lacking)
	for meaning, a := range adviceFor() {
		assert.True(t, meanings[meaning], "no code means %q", meaning)
		for _, path := range a.Fields {
			assert.NotContains(t, german.fieldName(path), unworded)
		}
	}
}

func TestACodeMeansWhatItsOwnListSays(t *testing.T) {
	table, _ := ahb.Lookup("", "55064")
	meanings := map[string]bool{}
	for _, code := range table.AnswerCodes() {
		if code.Code == "A03" {
			data := ahb.Data{fields.Antwortstatus: fields.List(ahb.Data{fields.Code: code.Code, fields.Codeliste: code.List})}
			assert.Equal(t, "A03 · "+german.phrase(code.Text), german.facts(table.Fields(), data, table.AnswerCodes()...)[0].Value)
			meanings[code.Text] = true
		}
	}
	assert.Greater(t, len(meanings), 1)
	assert.Equal(t, "Frist nicht eingehalten", german.explain(treeCode(store.TreeCode{Code: "A01", Tree: "E_0038"})).Text)
}

func TestNoTemplateHasWordsOfItsOwn(t *testing.T) {
	actions := regexp.MustCompile(`(?s)\{\{.*?\}\}`)
	markup := regexp.MustCompile(`(?s)<.*?>|&\w+;|makoflow|EDIFACT|CONTRL|APERAK|MaBiS|\{\{define "(input|filter_marks)"\}\}[^\n]*`)
	names, err := fs.Glob(files, "templates/*.html")
	require.NoError(t, err)
	for _, name := range names {
		source, err := files.ReadFile(name)
		require.NoError(t, err)
		rest := actions.ReplaceAllString(markup.ReplaceAllString(string(source), ""), "")
		assert.Empty(t, regexp.MustCompile(`\pL+`).FindAllString(rest, -1), name)
	}
}

func TestEnterInAFieldNeverActs(t *testing.T) {
	posting := regexp.MustCompile(`(?s)<form[^>]*method="post".*?</form>`)
	hidden, field := regexp.MustCompile(`<input type="hidden"`), regexp.MustCompile(`<input|template "(form|control|note)"`)
	// The first button is the one that Enter presses.
	first := regexp.MustCompile(`template "no-enter"|<button[^>]*>`)
	names, err := fs.Glob(files, "templates/*.html")
	require.NoError(t, err)
	seen := 0
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == "templates/signin.html" }) {
		source, err := files.ReadFile(name)
		require.NoError(t, err)
		for _, form := range posting.FindAllString(string(source), -1) {
			if field.MatchString(hidden.ReplaceAllString(form, "")) {
				assert.Regexp(t, `no-enter|id="(review|review-by-enter|check)"`, first.FindString(form),
					`%s: begin the form with {{template "no-enter"}}`, name)
				seen++
			}
		}
	}
	assert.Greater(t, seen, 5)
}
