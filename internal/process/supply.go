package process

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// SupplyEffect is what a Vorgang that takes effect does to the supply of its Marktlokation.
type SupplyEffect int

// The effects. An end that names a start instead annuls the supply that starts then.
const (
	NotAboutSupply SupplyEffect = iota
	LeavesSupply                // it names a period of supply, and changes none
	StartsSupply
	EndsSupply
)

// Supply is the period of supply that a message names.
func Supply(data ahb.Data) register.Period {
	return register.Period{From: fields.Time(data, fields.Vertragsbeginn), To: calendar.End(fields.Time(data, fields.Vertragsende))}
}

// EndDate is the date that such a message names: the end, or else the start that it annuls.
func EndDate(data ahb.Data) time.Time {
	for _, name := range []string{fields.NaechstmoeglichesEnde, fields.Vertragsende, fields.Vertragsbeginn} {
		if t := fields.Time(data, name); !t.IsZero() {
			return t
		}
	}
	return time.Time{}
}

// IsEndDate reports whether a field is one of the two in which a request and its answer may name the same end.
func IsEndDate(field string) bool {
	return field == fields.Vertragsende || field == fields.NaechstmoeglichesEnde
}

// ReasonSwitch is the Transaktionsgrund of a change of supplier or meter operator.
const ReasonSwitch = "E03"

// OddDates lists the fields of a message of this process whose dates are mistakes or placeholders. The end of a supply may
// be left open by a late date, except where that end is what the process is about.
func (p *Process) OddDates(data ahb.Data) []string {
	return fields.OddDates(data, p.Supply == NotAboutSupply || p.Supply == StartsSupply)
}
