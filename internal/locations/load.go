package locations

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// loadBatch counts locations and not rows, since each batch reads and writes all that its locations have.
	loadBatch = 1000
	// loadBatchBytes ends a batch of long or very many lines early. Each counts rowOverhead beside its text.
	loadBatchBytes = 16 << 20
	rowOverhead    = 512
	// maxLoadErrors bounds the faults that a load names. All bad rows are counted.
	maxLoadErrors = 1000
)

// Load says how to load a file of locations.
type Load struct {
	Party string // may be empty where there is one own party, or a grid operator
	// SkipInvalid loads the good rows beside bad ones. Without it, one bad row loads nothing.
	SkipInvalid bool
	DryRun      bool
}

// LoadReport is what became of a file of locations.
type LoadReport struct {
	Party   string `json:"party"`
	Rows    int    `json:"rows"`
	Invalid int    `json:"invalid"`
	Added   int    `json:"added"` // locations that the register lacked
	// Errors names each field as "line 7: lieferbeginn".
	Errors         []vorgang.FieldError `json:"errors"`
	IgnoredColumns []string             `json:"ignoredColumns"`
}

// loadRow is a line of a file. apply changes the location without touching what it holds, or
// returns an *InvalidError; it is nil for a row whose faults are known beforehand.
type loadRow struct {
	line, size int
	id         string
	faults     []vorgang.FieldError
	apply      func(*register.Location) error
	reach      *reach
}

// faulty is the row with one fault, and nothing to apply.
func (r loadRow) faulty(field string, text say.Text) loadRow {
	r.faults = []vorgang.FieldError{vorgang.NewFieldError(field, text)}
	return r
}

// LoadLocations fills a party's register from CSV or JSON Lines, in one transaction. It sends nothing.
func (s *Service) LoadLocations(ctx context.Context, actor vorgang.Actor, load Load, file io.Reader) (LoadReport, error) {
	party, err := chooseRegister(s.Parties(actor), load.Party)
	if err != nil {
		return LoadReport{}, err
	}
	report := LoadReport{Party: party.ID, Errors: []vorgang.FieldError{}, IgnoredColumns: []string{}}
	rows, err := rowsOfFile(file, party, s.Now(), &report)
	if err != nil {
		return report, err
	}
	err = s.InTxOnce(ctx, actor, "load locations", func(w *vorgang.Work) error {
		if err := w.DB.BeginLoad(ctx, party.ID); err != nil {
			return err
		}
		if err := loadAll(ctx, w.DB, rows, &report); err != nil {
			return err
		}
		switch {
		case report.Rows == 0:
			return vorgang.Invalid("file", texts.T("load.no_rows"))
		case report.Invalid > 0 && !load.SkipInvalid:
			summary := texts.T("load.wrong_rows").WithInt("count", report.Invalid).WithInt("rows", report.Rows)
			return &vorgang.InvalidError{Errors: append(report.Errors, vorgang.NewFieldError("file", summary))}
		case load.DryRun:
			return vorgang.ErrRollBack
		}
		return w.RecordAction(EventLocationsLoaded, party.ID, "",
			texts.T("load.loaded").WithInt("count", report.Rows-report.Invalid).WithInt("added", report.Added))
	})
	if err == nil && !load.DryRun && report.Rows >= loadBatch {
		if err := s.Store.AnalyzeRegister(ctx); err != nil {
			s.Log.Warn("cannot renew the register's statistics", "error", store.Redacted(err))
		}
	}
	return report, err
}

// rowsOfFile tells JSON Lines from CSV by the first character.
func rowsOfFile(file io.Reader, party config.Party, now time.Time, report *LoadReport) (iter.Seq2[loadRow, error], error) {
	text := bufio.NewReader(sheet.Text(file))
	start, err := text.Peek(text.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch start = bytes.TrimSpace(start); {
	case bytes.HasPrefix(start, []byte("{")):
		return jsonRows(text, party, now), nil
	case bytes.HasPrefix(start, []byte("[")) && bytes.HasPrefix(bytes.TrimSpace(start[1:]), []byte("{")):
		return nil, vorgang.Invalid("file", texts.T("load.json_array"))
	}
	table, err := newLocationSheet(text, party)
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		return nil, vorgang.Invalid("file", fault.Say())
	} else if err != nil {
		return nil, err
	}
	report.IgnoredColumns = vorgang.OrEmpty(table.Unknown())
	return table.rows, nil
}

func jsonRows(text io.Reader, party config.Party, now time.Time) iter.Seq2[loadRow, error] {
	return func(yield func(loadRow, error) bool) {
		lines := bufio.NewScanner(text)
		lines.Buffer(nil, sheet.MaxRowSize)
		number := 1
		for ; lines.Scan(); number++ {
			if len(bytes.TrimSpace(lines.Bytes())) > 0 && !yield(jsonRow(lines.Bytes(), number, party, now), nil) {
				return
			}
		}
		if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(loadRow{}, vorgang.Invalid(fmt.Sprintf("line %d", number),
				texts.T("load.line_too_long").WithInt("most", sheet.MaxRowSize)))
		} else if err != nil {
			yield(loadRow{}, err)
		}
	}
}

func jsonRow(line []byte, number int, party config.Party, now time.Time) loadRow {
	row := loadRow{line: number, size: len(line)}
	if err := fields.CheckDepth(line); err != nil {
		return row.faulty("", say.Of(err))
	}
	var in LocationInput
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.UseNumber()
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&in)
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return row.faulty(mistyped.Field, texts.T("load.wrong_json_type").With("type", mistyped.Value))
	}
	if err != nil {
		return row.faulty("", texts.T("load.not_json").With("cause", strings.TrimPrefix(err.Error(), "json: ")))
	}
	if len(bytes.TrimSpace(line[decoder.InputOffset():])) > 0 {
		return row.faulty("", texts.T("load.more_follows"))
	}
	row.id = masterdata.LocationID(in.ID)
	if err := masterdata.CheckLocationID(row.id); err != nil {
		return row.faulty("id", say.Of(err))
	}
	row.apply = func(l *register.Location) error { return in.applyTo(l, l, party, now) }
	if from, err := party.Sparte.ParseDay(in.AsOf); err == nil && in.Versions == nil && in.Assignments == nil && in.Holders == nil {
		row.reach = &reach{versions: new(party.Sparte.DayOf(from))}
	}
	return row
}

// loadAll reads the next batch while the database takes the last.
func loadAll(ctx context.Context, tx *store.FamilyTx, rows iter.Seq2[loadRow, error], report *LoadReport) error {
	var (
		batch   []loadRow
		size    int
		ids     = map[string]bool{}
		writing = make(chan error, 1)
	)
	writing <- nil
	for row, err := range rows {
		if err != nil {
			return errors.Join(err, <-writing)
		}
		ids[row.id] = true
		if batch, size = append(batch, row), size+row.size+rowOverhead; len(ids) < loadBatch && size < loadBatchBytes {
			continue
		}
		if err := <-writing; err != nil {
			return err
		}
		go func(batch []loadRow) {
			err := errors.New("loading a batch of locations panicked")
			defer func() { _ = recover(); writing <- err }()
			err = loadRows(ctx, tx, batch, report)
		}(batch)
		batch, size = nil, 0
		clear(ids)
	}
	if err := <-writing; err != nil {
		return err
	}
	return loadRows(ctx, tx, batch, report)
}

func loadRows(ctx context.Context, tx *store.FamilyTx, rows []loadRow, report *LoadReport) error {
	var ids []string
	for _, row := range rows {
		if row.apply != nil {
			ids = append(ids, row.id)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	stored, added, err := tx.LockOrAddLocations(ctx, report.Party, ids)
	if err != nil {
		return err
	}
	loaded := applyRows(rows, stored, report)
	var (
		changed []*register.Location
		stale   []string
	)
	for _, id := range ids {
		if l, old := loaded[id], stored[id]; l != nil && !sameLocation(l, old) {
			if changed = append(changed, l); len(old.Versions)+len(old.Assignments) > 0 {
				stale = append(stale, id)
			}
		}
	}
	unwanted := slices.DeleteFunc(slices.Clone(added), func(id string) bool { return loaded[id] != nil })
	report.Added += len(added) - len(unwanted)
	if err := tx.RemoveLocations(ctx, report.Party, unwanted); err != nil {
		return err
	}
	if err := tx.ClearLocations(ctx, report.Party, stale); err != nil {
		return err
	}
	return tx.CopyLocations(ctx, changed)
}

// applyRows gives the locations for which any row was good, and leaves those that are stored as they are.
func applyRows(rows []loadRow, stored map[string]*register.Location, report *LoadReport) map[string]*register.Location {
	begun, good := make(map[string]*loading, len(stored)), make(map[string]*register.Location, len(stored))
	for _, row := range rows {
		if row.apply != nil {
			if begun[row.id] == nil {
				begun[row.id] = newLoading(stored[row.id])
			}
			if problems, faulty := vorgang.AsInvalid(begun[row.id].apply(row)); faulty {
				row.faults = problems.Errors
			} else {
				good[row.id] = nil
			}
		}
		report.count(row)
	}
	for id := range good {
		good[id] = begun[id].location()
	}
	return good
}

func sameLocation(a, b *register.Location) bool {
	return slices.EqualFunc(a.Versions, b.Versions, sameVersion) &&
		slices.EqualFunc(a.Assignments, b.Assignments, func(x, y register.Assignment) bool {
			return x.Role == y.Role && x.Holder == y.Holder && x.From.Equal(y.From) && x.To.Equal(y.To) && fields.Equal(x.Data, y.Data) &&
				x.Contract == y.Contract
		})
}

func (r *LoadReport) count(row loadRow) {
	r.Rows++
	if len(row.faults) > 0 {
		r.Invalid++
	}
	for _, f := range row.faults[:min(len(row.faults), maxLoadErrors-len(r.Errors))] {
		f.Field = strings.TrimSuffix(fmt.Sprintf("line %d: %s", row.line, f.Field), ": ")
		r.Errors = append(r.Errors, f)
	}
}
