package process

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestAnIFTSTAVorgangGoesByItsDocumentAndPosition(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ messageType, written, want string }{
		{"IFTSTA", "1", "DOC#7"}, {"IFTSTA", "2", "DOC#7#2"}, {"IFTSTA", "10", "DOC#7#10"}, {"UTILMD", "1", "1"},
	} {
		var e ahb.Entry
		e.Header = ahb.Header{Type: c.messageType, DocumentNumber: "DOC#7"}
		e.Vorgangsnummer = c.written
		assert.Equal(t, c.want, Number(e))
		assert.Equal(t, c.written, WrittenNumber(c.messageType, "DOC#7", c.want))
		assert.Equal(t, c.want, Reference(c.messageType,
			ahb.Data{"referenzDokumentennummer": "DOC#7", "referenzVorgangsnummer": c.written}))
	}
}
