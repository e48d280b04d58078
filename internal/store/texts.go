package store

import (
	"strconv"

	"github.com/makoflow/makoflow/internal/say"
)

// A sentence has two columns: its English wording, and its key as jsonb under that name with _key.

// textColumn selects both as one say.Text.
func textColumn(name string) string {
	return "CASE WHEN " + name + " = '' THEN '{}' ELSE coalesce(" + name + "_key, '{}') || jsonb_build_object('text', " + name +
		") END AS " + name
}

// keyCell is the value of a key's column. It is written by hand, since each event of a file of values has one.
func keyCell(k say.Key) []byte {
	if k.Code == "" {
		return nil
	}
	cell := strconv.AppendQuote(append(make([]byte, 0, len(k.Code)+len(k.Params)+24), `{"code":`...), k.Code)
	if k.Params != "" {
		cell = append(append(cell, `,"params":`...), k.Params...)
	}
	return append(cell, '}')
}

// scannedText is a sentence that is read from its two columns, for the rows of a list, of which few have one.
type scannedText struct {
	english string
	key     *say.Key
}

func (s scannedText) said() say.Text {
	if s.key == nil {
		return say.Stored(say.Key{}, s.english)
	}
	return say.Stored(*s.key, s.english)
}
