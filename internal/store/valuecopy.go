package store

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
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

func storeSeries(ctx context.Context, p *pipeline, series []newSeries) error {
	if len(series) == 0 {
		return nil
	}
	ids, err := insertSeries(ctx, p, series)
	if err != nil {
		return err
	}
	rows := &valueRows{series: series, ids: ids, ready: []byte(copyHeader)}
	_, err = p.conn.PgConn().CopyFrom(ctx, rows, copyValuesSQL)
	if errors.Is(rows.err, errNoDecimal) {
		return rows.err // Postgres only says that the COPY was cancelled
	}
	return err
}

// insertSeries returns their IDs in the same order.
func insertSeries(ctx context.Context, p *pipeline, series []newSeries) ([]int64, error) {
	var (
		vorgang                               [][16]byte
		party, location, pid, category, label []string
		issued, starts, ends                  []time.Time
		passedOn                              []bool
		count                                 []int32
	)
	for _, s := range series {
		text, err := json.Marshal(s.Label)
		if err != nil {
			return nil, err
		}
		extent := values.Extent(s.Series)
		vorgang, party, location = append(vorgang, s.from.VorgangID), append(party, s.from.Party), append(location, s.Location)
		pid, category, label = append(pid, s.from.PID), append(category, s.from.Category), append(label, string(text))
		issued, starts, ends = append(issued, s.from.IssuedAt), append(starts, extent.From), append(ends, extent.To)
		passedOn, count = append(passedOn, s.from.PassedOn), append(count, int32(len(s.Values)))
	}
	return scalar[[]int64](ctx, p, `WITH added AS (
		INSERT INTO value_series (vorgang_id, party, location, pid, category, label, issued_at, passed_on, starts, ends, count)
		SELECT * FROM unnest($1::uuid[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[]::jsonb[], $7::timestamptz[],
			$8::boolean[], $9::timestamptz[], $10::timestamptz[], $11::integer[])
		RETURNING id) SELECT array(SELECT id FROM added ORDER BY id)`,
		vorgang, party, location, pid, category, label, issued, passedOn, starts, ends, count)
}

// valueRows encodes a few values at a time, while Postgres stores those before them.
type valueRows struct {
	series        []newSeries
	ids           []int64
	position      int // of the next value in series[0]
	ready, buffer []byte
	err           error // io.EOF after the last
}

func (r *valueRows) Read(p []byte) (int, error) {
	const atOnce = 500
	if len(r.ready) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		for r.buffer = r.buffer[:0]; len(r.buffer) < len(p)/2+1 && len(r.series) > 0; {
			all := r.series[0].Values
			end := min(r.position+atOnce, len(all))
			if r.buffer, r.err = appendValueRows(r.buffer, r.ids[0], r.position, all[r.position:end]); r.err != nil {
				return 0, r.err
			}
			if r.position = end; end == len(all) {
				r.series, r.ids, r.position = r.series[1:], r.ids[1:], 0
			}
		}
		if r.ready = r.buffer; len(r.series) == 0 {
			r.ready, r.err = append(r.ready, copyTrailer...), io.EOF
		}
	}
	n := copy(p, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

func appendValueRows(b []byte, series int64, position int, list []values.Value) (_ []byte, err error) {
	for i := range list {
		v := &list[i]
		b = be.AppendUint16(b, valueColumns)
		for _, n := range [...]int64{series, v.From.UnixMicro() - postgresEpoch, v.To.UnixMicro() - postgresEpoch} {
			b = be.AppendUint64(be.AppendUint32(b, 8), uint64(n))
		}
		if b, err = appendNumeric(be.AppendUint32(be.AppendUint32(b, 4), uint32(position+i)), v.Quantity); err != nil {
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
