package reference

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
)

// wrongCheckDigits are the vendor's made-up Marktlokations-IDs, and what they would have to be.
var wrongCheckDigits = map[string]string{"50074561188": "50074561182", "51238765432": "51238765437"}

// otherErrors lists the files that are wrong in other ways too.
var otherErrors = map[string][]string{
	"UTILMD-G1.0a/44002-2.edi": {
		"Z29 abrechnungsjahrBeginn",               // the location is metered (ZC0)
		"Z29 bilanzkreise",                        // it has a start of balancing
		"Z29 fallgruppe",                          // it is metered
		"Z39 zaehlwerke[0].geraeteart",            // a register on a meter that has a Mengenumwerter
		"Z35 smartMeterGateways[0].geraetenummer", // CCCCCCCCCC1111 is no number after DIN 43863-5
	},
}

func eachGasSample(t *testing.T, test func(t *testing.T, name string, file []byte)) {
	for _, path := range slices.Concat(sources(t, "samples/vendor/UTILMD-G*/*"), sources(t, "samples/vendor/APERAK-*/*")) {
		name := filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
		t.Run(name, func(t *testing.T) { test(t, name, readFile(t, path)) })
	}
}

func TestGasSamplesHaveOnlyTheirOwnErrors(t *testing.T) {
	files, invalid, checkDigits := 0, 0, 0
	eachGasSample(t, func(t *testing.T, name string, file []byte) {
		report, err := ahb.Validate(bytes.NewReader(file), ahb.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var others []string
		found, want := 0, 0
		for _, f := range report.Findings {
			switch {
			case f.Level == ahb.LevelBook && !strings.HasPrefix(name, "APERAK-2.1h"):
				t.Errorf("not checked: %s", f.Text)
			case f.Severity != ahb.SeverityError:
			case f.Code == "Z35" && wrongCheckDigits[f.Value] != "":
				found++
			default:
				others = append(others, f.Code+" "+f.Field)
			}
		}
		for id := range wrongCheckDigits {
			want += bytes.Count(file, []byte("LOC+172+"+id)) + bytes.Count(file, []byte("RFF+Z18:"+id))
		}
		if found != want || !slices.Equal(others, otherErrors[name]) {
			t.Errorf("got %d wrong check digits and %q, want %d and %q", found, others, want, otherErrors[name])
		}
		if files, checkDigits = files+1, checkDigits+found; !report.Valid {
			invalid++
		}
	})
	t.Logf("%d files, %d invalid, %d wrong check digits", files, invalid, checkDigits)
}

// oddQualifiers have a code list in UNB that does not fit the MP-ID. Build writes the one that does.
var oddQualifiers = []string{"UTILMD-G1.1/44145-1.edi", "APERAK-2.1i/aperak-5.edi"}

func isUNB(segment string) bool { return strings.HasPrefix(segment, "UNB") }

// With their check digits mended, the samples come out of parse and build segment for segment.
func TestGasSamplesSurviveParseAndBuild(t *testing.T) {
	eachGasSample(t, func(t *testing.T, name string, file []byte) {
		if otherErrors[name] != nil || strings.HasPrefix(name, "APERAK-2.1h") {
			t.Skip("build refuses what is invalid or has no book")
		}
		for wrong, right := range wrongCheckDigits {
			file = bytes.ReplaceAll(file, []byte(wrong), []byte(right))
		}
		doc, _, err := ahb.Parse(bytes.NewReader(file), ahb.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var built bytes.Buffer
		if findings, err := ahb.Build(&built, doc, ahb.Options{}); err != nil {
			t.Fatalf("%v: %+v", err, findings)
		}
		got, want := sortedSegments(t, built.Bytes()), sortedSegments(t, file)
		if slices.Contains(oddQualifiers, name) {
			got, want = slices.DeleteFunc(got, isUNB), slices.DeleteFunc(want, isUNB)
		}
		if !slices.Equal(got, want) {
			t.Errorf("lost %q, gained %q", without(want, got), without(got, want))
		}
		again, _, err := ahb.Parse(&built, ahb.Options{})
		if err != nil || fmt.Sprint(again) != fmt.Sprint(doc) {
			t.Errorf("the built file reads as\n%v\nwant\n%v: %v", again, doc, err)
		}
	})
}

// sortedSegments sorts because variants of one segment may come in any order.
func sortedSegments(t *testing.T, file []byte) (all []string) {
	for r := edifact.NewReader(bytes.NewReader(file)); ; {
		segment, err := r.Read()
		if errors.Is(err, io.EOF) {
			slices.Sort(all)
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		all = append(all, segment.String())
	}
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(s string) bool { return slices.Contains(others, s) })
}
