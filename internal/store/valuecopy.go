package store

import (
	"encoding/binary"
	"errors"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/values"
)

// Values go in by COPY in its binary format, which spares Postgres the parsing of two instants and a
// decimal per row. pgx's own encoder would take each decimal through a big number.
const (
	copyValuesSQL = "COPY meter_values (series_id, starts, ends, position, quantity, unit, status, notes, dates) FROM STDIN (FORMAT binary)"
	copyHeader    = "PGCOPY\n\xff\r\n\x00" + "\x00\x00\x00\x00" + "\x00\x00\x00\x00" // no flags, no extension
	copyTrailer   = "\xff\xff"
	valueColumns  = 9
)

var (
	be            = binary.BigEndian
	postgresEpoch = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC).UnixMicro()
	errNoDecimal  = errors.New("a quantity is no decimal")
)

func appendValueRows(b []byte, series int64, list []values.Value) (_ []byte, err error) {
	for i, v := range list {
		b = be.AppendUint16(b, valueColumns)
		for _, n := range [...]int64{series, v.From.UnixMicro() - postgresEpoch, v.To.UnixMicro() - postgresEpoch} {
			b = be.AppendUint64(be.AppendUint32(b, 8), uint64(n))
		}
		if b, err = appendNumeric(be.AppendUint32(be.AppendUint32(b, 4), uint32(i)), v.Quantity); err != nil {
			return nil, err
		}
		for _, cell := range [...]string{v.Unit, v.Status, v.Notes, v.Dates} {
			if cell != "" {
				cell = strings.ReplaceAll(cell, "\x00", "")
			}
			b = append(be.AppendUint32(b, uint32(len(cell))), cell...)
		}
	}
	return b, nil
}

// appendNumeric writes a decimal as groups of four digits, counted from its point. Postgres drops
// groups of zeros at either end, and keeps the number of places.
func appendNumeric(b []byte, decimal string) ([]byte, error) {
	const negative, maxLength = 0x4000, 1000
	digits, below := strings.CutPrefix(decimal, "-")
	whole, places, _ := strings.Cut(digits, ".")
	if len(whole)+len(places) == 0 || len(digits) > maxLength {
		return nil, errNoDecimal
	}
	before, after, sign := (len(whole)+3)/4, (len(places)+3)/4, 0
	if below {
		sign = negative
	}
	b = be.AppendUint32(b, uint32(8+2*(before+after)))
	for _, field := range [...]int{before + after, before - 1, sign, len(places)} {
		b = be.AppendUint16(b, uint16(field))
	}
	group, filled := uint16(0), 4*before-len(whole)
	for _, part := range [...]string{whole, places, "000"[:4*after-len(places)]} {
		for i := range len(part) {
			if part[i] < '0' || part[i] > '9' {
				return nil, errNoDecimal
			}
			if group, filled = 10*group+uint16(part[i]-'0'), filled+1; filled == 4 {
				b, group, filled = be.AppendUint16(b, group), 0, 0
			}
		}
	}
	return b, nil
}
