package devmarket

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// examples is added to by the file of each family. Each makes a request whose dates suit that day.
var examples = map[*process.Process]func(today time.Time) vorgang.Request{
	process.Anmeldung: func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: GridOperator, ExternalID: "crm-4711", Data: ahb.Data{
			"marktlokationsId": FreeLocation, "vertragsbeginn": firstOfMonth(today, 3), "transaktionsgrund": "E03",
			"haushaltskunde":   true,
			"kunde":            ahb.Data{"name1": "Müßiggang", "name2": "Erika"},
			"lokationsadresse": ahb.Data{"strasse": "Beispielstraße", "hausnummer": "7", "postleitzahl": "12345", "ort": "Musterstadt"},
		}}
	},
}

// Examples gives, for a process, a request that works as it is in a fresh dev market, or nil.
func Examples(now func() time.Time) func(*process.Process) *vorgang.Request {
	return func(p *process.Process) *vorgang.Request {
		if example, ok := examples[p]; ok {
			return new(example(now().In(calendar.Berlin)))
		}
		return nil
	}
}

// firstOfMonth is the first day of the month that lies so many months from today.
func firstOfMonth(today time.Time, months int) string {
	return time.Date(today.Year(), today.Month()+time.Month(months), 1, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}
