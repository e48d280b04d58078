package oldsystem

import (
	"cmp"
	"context"
	"iter"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The types of message of which this package reads only the references.
const (
	typeContrl = "CONTRL"
	typeAperak = "APERAK"
	typeValues = "MSCONS"
)

// entries yields the Vorgänge of a file as far as it can be read, each once and in the kernel's order. A last error is the database's.
// An acknowledgement must find its file in any edition, and values are too many to decode, so of those it has only the references.
func (s *Service) entries(ctx context.Context, q store.Queries, file *store.Interchange) iter.Seq2[ahb.Entry, error] {
	return func(yield func(ahb.Entry, error) bool) {
		content := q.ReadContent(ctx, file)
		next := ahb.NewDecoder(unpack.Reader(content, vorgang.MaxUnpacked), s.OptionsFor(file)).Next
		if file.Type == typeContrl || file.Type == typeAperak || file.Type == typeValues {
			next = (&scanner{reader: edifact.NewReader(unpack.Reader(content, vorgang.MaxUnpacked))}).next
		}
		for entry, err := next(); err == nil && ctx.Err() == nil; entry, err = next() {
			if !yield(entry, nil) {
				return
			}
		}
		if err := cmp.Or(content.Err(), ctx.Err()); err != nil {
			yield(ahb.Entry{}, err)
		}
	}
}

// scanner makes an entry of each message, without a rule book.
type scanner struct {
	reader   *edifact.Reader
	messages int
}

func (s *scanner) next() (e ahb.Entry, err error) {
	for {
		segment, err := s.reader.Read()
		switch {
		case segment == nil && e.Data != nil: // the file is cut short
			return e, nil
		case segment == nil:
			return e, err
		case segment.Tag == edifact.UNH:
			m := s.reader.Message()
			e = ahb.Entry{Header: ahb.Header{Type: m.Type, Version: m.Edition, Reference: m.Reference, Index: s.messages}}
			e.Data, e.FirstSegment, s.messages = ahb.Data{}, segment.Number, s.messages+1
		case e.Data == nil:
		case segment.Tag == edifact.UNT:
			e.LastSegment = segment.Number
			return e, nil
		default:
			note(&e, segment)
		}
	}
}

const (
	tagBGM edifact.Tag = 'B'<<16 | 'G'<<8 | 'M'
	tagRFF edifact.Tag = 'R'<<16 | 'F'<<8 | 'F'
	tagCNI edifact.Tag = 'C'<<16 | 'N'<<8 | 'I'
	tagEQD edifact.Tag = 'E'<<16 | 'Q'<<8 | 'D'
	tagUCI edifact.Tag = 'U'<<16 | 'C'<<8 | 'I'
	tagUCM edifact.Tag = 'U'<<16 | 'C'<<8 | 'M'
	tagUCS edifact.Tag = 'U'<<16 | 'C'<<8 | 'S'
	tagUCD edifact.Tag = 'U'<<16 | 'C'<<8 | 'D'
)

const functionStorno = "1"

// note keeps the first of each thing.
func note(e *ahb.Entry, s *edifact.Segment) {
	set := func(field string, element, component int) {
		if e.Data[field] == nil && len(s.Value(element, component)) > 0 {
			e.Data[field] = s.Text(element, component)
		}
	}
	switch s.Tag {
	case tagBGM:
		e.Header.DocumentNumber, e.Vorgangsnummer = s.Text(1, 0), s.Text(1, 0)
		set(fields.Nachrichtenfunktion, 2, 0)
	case tagUCI:
		set(fields.Datenaustauschreferenz, 0, 0)
		set(fields.Aktion, 3, 0)
		set(fields.Fehlercode, 4, 0)
	case tagUCM:
		set(fields.Fehlercode, 3, 0)
	case tagUCS:
		set(fields.Fehlercode, 1, 0)
	case tagUCD:
		set(fields.Fehlercode, 0, 0)
	case tagRFF:
		switch qualifier := string(s.Value(0, 0)); {
		case qualifier == "Z13":
			e.PID = cmp.Or(e.PID, s.Text(0, 1))
		case qualifier == "ACE" && e.Header.Type == typeAperak:
			set(fields.Datenaustauschreferenz, 0, 1)
		case qualifier == "AGI" && e.Header.Type == typeValues:
			set(fields.Anfragereferenz, 0, 1)
		case qualifier == "ACW" && e.Header.Type == typeValues && e.Data[fields.Nachrichtenfunktion] == functionStorno:
			set(fields.StornoVorgangsnummer, 0, 1)
		}
	}
}
