package exchange

import (
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Reference says where some messages name the ones that they follow.
type Reference struct {
	In PIDs `yaml:"in"`
	// Each is the path, with dots, of the objects that hold a reference each. It is empty where the message itself holds the one.
	Each string `yaml:"each"`
	// Number is the field with the other's number. Position is for an other that only counts its Vorgänge.
	Number   string `yaml:"number"`
	Position string `yaml:"position"`
	// Date is the field with the other's date, which tells whether an archive should have it.
	Date string `yaml:"date"`
	// CodesIn is the field with further objects that hold answer codes.
	CodesIn string `yaml:"codesIn"`
}

// Named is a message as another names it.
type Named struct {
	Number string
	Date   time.Time
	Codes  []string
}

// Read lists what a message names. A nil Reference reads nothing.
func (r *Reference) Read(data ahb.Data) (all []Named) {
	if r == nil {
		return nil
	}
	for _, holder := range fields.Objects(data, path(r.Each)...) {
		number := fields.Text(holder, path(r.Number)...)
		if number == "" {
			continue
		}
		named := Named{Number: number, Date: dateAt(holder, r.Date), Codes: fields.Texts(holder, fields.Antwortstatus, fields.Code)}
		if r.CodesIn != "" {
			named.Codes = process.Distinct(append(named.Codes, fields.Texts(holder, r.CodesIn, fields.Antwortstatus, fields.Code)...))
		}
		if r.Position != "" {
			named.Number = process.NumberAt(number, fields.Text(holder, r.Position))
		}
		all = append(all, named)
	}
	return all
}

// DateIn is the date of a request that its Fristen go by, or zero.
func (x *Exchange) DateIn(data ahb.Data) time.Time { return dateAt(data, x.Date) }

// dateAt reads an instant or a day. It is zero where there is none, or one that the table has found fault with.
func dateAt(data ahb.Data, field string) time.Time {
	text := fields.Text(data, field)
	if date, err := time.Parse(time.RFC3339, text); err == nil || text == "" {
		return date
	}
	date, _ := calendar.Strom.ParseDay(text)
	return date
}

// IsResent reports whether a request says that it is sent again on purpose.
func (x *Exchange) IsResent(data ahb.Data) bool {
	return x.Resent.Field != "" && fields.Text(data, x.Resent.Field) == x.Resent.Code
}

func path(dotted string) []string {
	if dotted == "" {
		return nil
	}
	return strings.Split(dotted, ".")
}
