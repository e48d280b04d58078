package rows

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/oldedition"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
)

// Row is one row of a list.
type Row struct {
	Location string   `json:"location"`
	Number   string   `json:"vorgangsnummer,omitempty"`
	Data     ahb.Data `json:"data"`
	// Refusal gives the codes and words of the APERAK that the row drew.
	Refusal       string     `json:"refusal,omitempty"`
	RefusalCode   string     `json:"refusalCode,omitempty"`
	RefusalParams say.Params `json:"refusalParams,omitempty"`

	Line int `json:"-"` // in CSV; in JSON its place, from 1
	// Others holds the cells of columns that the schema does not know, by header.
	Others Cells `json:"-"`
	// Optional rows count only where the other list has their location too.
	Optional bool `json:"-"`
	// Doubt says what a register lacks to tell whether this row of its belongs on the list.
	Doubt say.Text `json:"-"`
}

// Refuse notes the APERAK that the row drew.
func (r *Row) Refuse(why say.Text) {
	key := why.Key()
	r.Refusal, r.RefusalCode, r.RefusalParams = why.String(), key.Or(say.PlainCode).Code, key.Params
}

// SaidRefusal is that APERAK, or zero.
func (r Row) SaidRefusal() say.Text {
	return say.Stored(say.Key{Code: r.RefusalCode, Params: r.RefusalParams}, r.Refusal)
}

// Translated is the row with its refusal in that voice.
func (r Row) Translated(v say.Voice) Row {
	r.Refusal = v.Say(r.SaidRefusal())
	return r
}

// Source is rows as a user hands them in.
type Source struct {
	// All yields each row, or its fault as a *sheet.Error. Any other error is the last.
	All iter.Seq2[Row, error]
	// CSV is nil for JSON.
	CSV *CSV
}

// Read reads CSV, a JSON array of objects, or JSON Lines. It tells them apart by the content.
func (s *Schema) Read(in io.Reader) (Source, error) {
	const lookahead = 512
	text := bufio.NewReader(sheet.Text(in))
	start, err := text.Peek(lookahead)
	if err != nil && !errors.Is(err, io.EOF) {
		return Source{}, err
	}
	if first := strings.Join(strings.Fields(string(start)), ""); strings.HasPrefix(first, `{`) || strings.HasPrefix(first, "[{") ||
		first == "[]" {
		return Source{All: readJSON(text, first[0] == '[')}, nil
	}
	csv, err := s.ReadCSV(text)
	if err != nil {
		return Source{}, err
	}
	return Source{All: csv.All(), CSV: csv}, nil
}

func readJSON(in io.Reader, array bool) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		limited := &io.LimitedReader{R: in, N: sheet.MaxRowSize}
		decoder := json.NewDecoder(limited)
		var err error
		if array {
			_, err = decoder.Token()
		}
		place := 1
		for ; err == nil && decoder.More(); place++ {
			var data ahb.Data
			if data, err = decodeRow(decoder); err != nil {
				break
			}
			limited.N = sheet.MaxRowSize
			fields.DropOpenEnds(data)
			if !yield(Row{Line: place, Location: Location(data), Data: data}, nil) {
				return
			}
		}
		if err == nil && array {
			_, err = decoder.Token()
		}
		if err == nil {
			if _, err = decoder.Token(); errors.Is(err, io.EOF) {
				return
			}
		}
		yield(Row{}, jsonFault(err, place))
	}
}

func decodeRow(from *json.Decoder) (data ahb.Data, err error) {
	var text json.RawMessage
	if err := from.Decode(&text); err != nil {
		return nil, err
	}
	if err := fields.CheckDepth(text); err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	err = decoder.Decode(&data)
	return data, err
}

func jsonFault(err error, place int) error {
	if errors.Is(err, fields.ErrTooDeep) {
		return &sheet.Error{Line: place, Text: say.Of(err)}
	}
	_, syntax := errors.AsType[*json.SyntaxError](err)
	_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	if err != nil && !syntax && !mistyped && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return err
	}
	return &sheet.Error{Line: place, Text: texts.T("row.no_json_object")}
}

// listFields belong to the head of a list in today's edition, wherever an older one puts them.
var listFields = []string{fields.Liste, fields.Gueltigkeitsmonat, fields.Anfragereferenz}

// ListFor finds the list that is sent under a PID.
func ListFor(pid string) (*List, bool) {
	if i := slices.IndexFunc(Lists, func(l *List) bool { return slices.Contains(l.Request, pid) }); i >= 0 {
		return Lists[i], true
	}
	return nil, false
}

// FromEntry gives a received row in the shape of today's edition.
func FromEntry(l *List, e ahb.Entry) Row {
	data := e.Data
	if e.PID != l.Request[0] {
		_, data = oldedition.FromOld(e.Header.Version, e.PID, data)
		for _, name := range listFields {
			delete(data, name)
		}
	}
	return Row{Location: Location(data), Number: e.Vorgangsnummer, Data: data}
}

// HeadOf gives the head of the list that a row came in, in the shape of today's edition.
func HeadOf(e ahb.Entry) ahb.Data {
	_, today := oldedition.FromOld(e.Header.Version, e.PID, process.Content(e))
	return fields.Overlay(process.Content(ahb.Entry{Header: e.Header}), fields.Pick(today, listFields...))
}

// IsBlank reports whether an entry only stands for a list without rows.
func IsBlank(e ahb.Entry) bool { return len(e.Data) == 0 }
