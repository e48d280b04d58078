package edifact_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
)

func ExampleReader() {
	const input = "UNB+UNOC:3+9800000000013:502+9800000000021:502+261110:0915+REF1'" +
		"UNH+1+UTILMD:D:11A:UN:G1.2'NAD+Z09+++O?'M\xfcller:Erika'UNT+3+1'UNZ+1+REF1'"
	nad := edifact.TagOf("NAD")

	r := edifact.NewReader(strings.NewReader(input))
	for {
		segment, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		if segment.Tag == nad {
			fmt.Println(r.Message().Type, segment.Number, segment.Text(3, 0))
		}
	}
	// Output: UTILMD 3 O'Müller
}

// An Error and the Header hold all that a CONTRL needs.
func ExampleError() {
	const input = "UNB+UNOC:3+9800000000013:502+9800000000021:502+261110:0915+REF1'" +
		"UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E01+DOC1'UNT+1+1'UNZ+1+REF1'"

	r := edifact.NewReader(strings.NewReader(input))
	var err error
	for err == nil {
		_, err = r.Read()
	}
	var fault *edifact.Error
	if header, ok := r.Header(); ok && errors.As(err, &fault) {
		fmt.Println(header.Reference, fault.Level, fault.Message.Reference, fault.Code)
		fmt.Println(fault)
	}
	// Output:
	// REF1 UCM 1 29
	// segment 4 (UNT), element 1, offset 104: UNT counts 1 segments, but the message has 3 from UNH to UNT (CONTRL 29)
}

func ExampleWriter() {
	w := edifact.NewWriter(os.Stdout)
	err := errors.Join(
		w.WriteHeader(edifact.Header{
			Sender: "9800000000013", SenderQualifier: "502", Receiver: "9800000000021", ReceiverQualifier: "502",
			PreparedAt: time.Date(2026, 11, 10, 9, 15, 0, 0, time.UTC), Reference: "REF1",
		}),
		w.BeginMessage(edifact.MessageHeader{Reference: "1", Type: "UTILMD", Version: "D", Release: "11A", Agency: "UN", Edition: "G1.2"}),
		w.Write(edifact.TagOf("DTM"), []string{"137", "202611100915+00", "303"}),
		w.EndMessage(),
		w.Close(),
	)
	if err != nil {
		log.Fatal(err)
	}
	// Output: UNA:+.? 'UNB+UNOC:3+9800000000013:502+9800000000021:502+261110:0915+REF1'UNH+1+UTILMD:D:11A:UN:G1.2'DTM+137:202611100915?+00:303'UNT+3+1'UNZ+1+REF1'
}

func ExampleTransliterate() {
	fmt.Println(edifact.Transliterate("Łukasz Yılmaz-Müller"))
	_, _, err := edifact.Transliterate("Иван")
	fmt.Println(err)
	// Output:
	// Lukasz Yilmaz-Müller true <nil>
	// the character U+0418 'И' is not in ISO 8859-1
}
