package api

import (
	"cmp"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// maxRowsJoined bounds the rows of one request.
const maxRowsJoined = 10_000

var totalsRow = regexp.MustCompile(`(?i)^((zwischen|gesamt|end)?summe|gesamt(ergebnis)?|ergebnis|(sub|grand )?total|sum):?$`)

// joined makes one request of the rows that follow each other with the same key, or leave it empty. Part of a request must never
// pass for the whole, so a row that cannot be read holds up its neighbours, and rows of one key that stand apart the file.
func joined(rows uploadRows, join vorgang.Join) uploadRows {
	return func(yield func(*uploadRow, error) bool) {
		var (
			whole, unread *uploadRow
			key           string
			count         int
			firstLines    = map[string]int{}
		)
		for row, err := range rows {
			if err != nil {
				yield(nil, err)
				return
			}
			own := fields.Text(row.Request.Data, join.Key)
			if slices.ContainsFunc(row.problems.Errors, func(e vorgang.FieldError) bool { return e.Field == vorgang.DataField(join.Key) }) {
				own = "\x00" + strconv.Itoa(row.line) // it has a key, though none that can be read
			}
			switch continues := whole != nil && key != "" && cmp.Or(own, key) == key; {
			case totalsRow.MatchString(own):
				totals := &uploadRow{line: row.line, unread: true}
				if totals.problems.Add("", texts.T("upload.totals_row")); !yield(totals, nil) {
					return
				}
				continue
			case row.unread && whole != nil:
				whole.take(row, join.List, count)
				unread = row
				continue
			case continues && count == maxRowsJoined:
				err = newProblem(http.StatusRequestEntityTooLarge,
					texts.T("upload.too_many_rows_joined").WithInt("line", whole.line).WithInt("most", maxRowsJoined))
			case continues:
				whole.take(row, join.List, count)
				unread, count = nil, count+1
				continue
			case own != "" && firstLines[own] > 0:
				err = newProblem(http.StatusBadRequest,
					texts.T("upload.rows_apart").WithInt("line", row.line).WithInt("first", firstLines[own]).With("field", join.Key))
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if whole != nil && !yield(whole, nil) {
				return
			}
			if unread != nil {
				row.problems.Add("", texts.T("upload.beside_unread_row").WithInt("line", unread.line))
			}
			if whole, unread, key, count, firstLines[own] = row, nil, own, 1, row.line; row.unread {
				unread = row
			}
		}
		if whole != nil {
			yield(whole, nil)
		}
	}
}

// take adds a further row to a request that has so many.
func (r *uploadRow) take(row *uploadRow, list string, count int) {
	inLine := func(field string, cause say.Text) {
		r.problems.Add(field, texts.T("upload.in_line").WithInt("line", row.line).WithText("cause", cause))
	}
	for _, e := range row.problems.Errors {
		inLine(strings.Replace(e.Field, list+"[0]", list+"["+strconv.Itoa(count)+"]", 1), e.Said())
	}
	differs := func(field string) { r.problems.Add(field, texts.T("upload.rows_differ").WithInt("line", row.line)) }
	same := func(field string, own *string, more string) {
		if *own = cmp.Or(*own, more); more != "" && more != *own {
			differs(field)
		}
	}
	same("party", &r.Request.Party, row.Request.Party)
	same("receiver", &r.Request.Receiver, row.Request.Receiver)
	same("externalId", &r.Request.ExternalID, row.Request.ExternalID)
	if r.Request.NotBefore = cmp.Or(r.Request.NotBefore, row.Request.NotBefore); r.Request.Data != nil {
		mergeRow(r.Request.Data, row.Request.Data, list, "data", differs)
	}
}

// mergeRow appends a row's entries of the one list. In any other list, an entry that is there already counts once.
func mergeRow(whole, row ahb.Data, list, path string, differs func(field string)) {
	for name, value := range row {
		entries, isList := value.([]any)
		object, isObject := value.(ahb.Data)
		switch known := whole[name]; {
		case known == nil:
			whole[name] = value
		case isList:
			all, _ := known.([]any)
			for _, entry := range entries {
				if entry != nil && (name == list || !slices.ContainsFunc(all, func(e any) bool { return reflect.DeepEqual(e, entry) })) {
					all = append(all, entry)
				}
			}
			whole[name] = slices.DeleteFunc(all, func(e any) bool { return e == nil })
		case isObject:
			mergeRow(fields.Object(whole, name), object, "", path+"."+name, differs)
		case known != value:
			differs(path + "." + name)
		}
	}
}
