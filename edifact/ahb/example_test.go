package ahb_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// rejection answers an Anmeldung with the code E14, "other reason", and does not say which.
const rejection = "UNB+UNOC:3+9800000000021:502+9800000000013:502+261110:0915+REF1'" +
	"UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E01+DOK1'DTM+137:202611100915?+00:303'NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'" +
	"IDE+24+V2'STS+7++E03'STS+E01++E14:G_0011'LOC+172+41373559241'RFF+Z13:44003'RFF+TN:V1'UNT+12+1'UNZ+1+REF1'"

func ExampleValidate() {
	report, err := ahb.Validate(strings.NewReader(rejection), ahb.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Valid, report.PIDs)
	for _, f := range report.Findings {
		fmt.Println(f.Code, f.Text)
	}
	// Output:
	// false [44003]
	// Z29 bemerkung (FTX+ACB) is required when the answer code is E14
}

func ExampleDecoder() {
	d := ahb.NewDecoder(strings.NewReader(rejection), ahb.Options{})
	for {
		entry, err := d.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Println(entry.Table.Name, entry.Vorgangsnummer, entry.Data["marktlokationsId"], entry.Data["antwortstatus"])
	}
	// Output: Ablehnung Anmeldung V2 41373559241 [map[code:E14 codeliste:G_0011]]
}

func ExampleBuild() {
	doc := ahb.Document{
		Sender: "9800000000021", Receiver: "9800000000013", Reference: "REF1",
		PreparedAt: time.Date(2026, time.November, 10, 9, 15, 0, 0, time.UTC),
		Messages: []ahb.Message{{Vorgaenge: []ahb.Vorgang{{PID: "44003", Vorgangsnummer: "V2", Data: ahb.Data{
			"transaktionsgrund": "E03", "marktlokationsId": "41373559241", "referenzVorgangsnummer": "V1",
			"antwortstatus": ahb.Data{"code": "E17"},
		}}}}},
	}
	if _, err := ahb.Build(os.Stdout, doc, ahb.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output: UNA:+.? 'UNB+UNOC:3+9800000000021:502+9800000000013:502+261110:0915+REF1'UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E01+REF1-1'DTM+137:202611100915?+00:303'NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'IDE+24+V2'STS+7++E03'STS+E01++E17:G_0011'LOC+172+41373559241'RFF+Z13:44003'RFF+TN:V1'UNT+12+1'UNZ+1+REF1'
}

func ExampleTable_Normalize() {
	table, _ := ahb.Lookup("G1.2", "44001")
	data, findings := table.Normalize(ahb.Data{"vertragsbeginn": "01.03.2027", "transaktionsgrund": " e03", "haushaltkunde": true})
	fmt.Println(data)
	fmt.Println(findings[0].Text)
	// Output:
	// map[transaktionsgrund:E03 vertragsbeginn:2027-03-01T05:00:00Z]
	// haushaltkunde is not a field of 44001; did you mean haushaltskunde?
}
