package nbwechsel

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func examples() vorgang.Examples {
	all := vorgang.Examples{}
	example := func(p *process.Process, data ahb.Data) {
		all[p] = func(time.Time) vorgang.Request { return vorgang.Request{Data: fields.Clone(data)} }
	}
	takeover := func(p *process.Process, data ahb.Data) {
		all[p] = func(today time.Time) vorgang.Request {
			return vorgang.Request{Data: fields.Overlay(data, ahb.Data{fields.Aenderungsdatum: sample.FirstOfMonth(today, 4)})}
		}
	}
	takeover(Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.FormerGridOperator})
	takeover(TakeoverMarktlokation, ahb.Data{fields.MarktlokationsID: sample.GasID(sample.TakenAlone)})
	takeover(TakeoverMesslokation, sample.AtMesslokation(sample.TakenAlone))
	example(TakeoverMarktlokationUpdate, ahb.Data{
		fields.MarktlokationsID: sample.GasID(sample.TakenAlone), fields.Jahresverbrauchsprognose: "19500",
	})
	example(TakeoverMesslokationUpdate, sample.AtMesslokation(sample.TakenAlone))
	return all
}
