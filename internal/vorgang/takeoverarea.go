package vorgang

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	// takeoverChunk keeps a transaction short, and the history of 100,000 locations at 500 steps.
	takeoverChunk = 200
	// maxPreviewed bounds the locations that a dry run builds.
	maxPreviewed = 1000
	// progressField holds how far a takeover has come.
	progressField = "progress"
)

// noTurn is for a step's work that is done without a workflow.
var noTurn step.Turn

func init() {
	handlings[process.Netzbetreiberwechsel] = handling{prepare: prepareArea, preview: previewArea, ended: ownChangeEnded}
	turns[step.TakeOverLocations] = turn{do: takeOverLocations}
}

func prepareArea(w *work, d *draft, r Request) error {
	if d.Partner != "" {
		d.problems.Add("receiver", "follows from the register: each supplier and meter operator in the area is told")
	}
	for _, name := range slices.Sorted(maps.Keys(fields.Omit(r.Data, formerGridField, process.ChangeDate))) {
		d.problems.Add(dataField(name), "is not a field of %s, which takes %s and %s", d.Process, formerGridField, process.ChangeDate)
	}
	date, err := calendar.Gas.ParseDay(fields.Text(r.Data, process.ChangeDate))
	if err != nil || !date.Equal(calendar.Gas.DayOf(date)) {
		d.problems.Add(dataField(process.ChangeDate), "must be the day of the takeover, such as 2027-03-01")
	} else if earliest := w.Config.Due(process.TakeoverLeadTime, d.sendsAt()); date.Before(earliest) {
		d.Warn(dataField(process.ChangeDate), "misses the lead time, so suppliers may object with E17; it would be kept for "+calendar.Gas.FormatDay(earliest))
	}
	former := strings.TrimSpace(fields.Text(r.Data, formerGridField))
	if marktid.CheckMarktpartner(former) != nil || former == d.Party {
		d.problems.Add(dataField(formerGridField), "must be the MP-ID of the grid operator who hands the area over, as a string")
	}
	if d.problems.OrNil() != nil {
		return nil
	}
	d.Data = ahb.Data{process.ChangeDate: fields.Instant(date), formerGridField: former}
	ids, err := w.area(d.Vorgang, 1)
	if err == nil && len(ids) == 0 {
		d.problems.Add(dataField(formerGridField), "is the grid operator of no location in the register before that day; load the area first")
	}
	return err
}

// area lists the next locations that a takeover has yet to reach.
func (w *work) area(v *store.Vorgang, limit int) ([]string, error) {
	return w.tx.GridArea(w.ctx, store.LocationFilter{
		Party: v.Party, Holder: fields.Text(v.Data, formerGridField), After: fields.Text(v.Data, progressField, "last"), Limit: limit,
	}, fields.Time(v.Data, process.ChangeDate))
}

// takeoverMessages makes a request for each supplier and meter operator of a location, present or future.
func (w *work) takeoverMessages(v *store.Vorgang, p place) (legs []changeLeg, err error) {
	add := func(row *process.Process, at place, id ahb.Data) {
		for _, a := range at.holders(row.Routes[0].To) {
			if a.Holder != v.Party {
				legs = append(legs, changeLeg{Request{
					Party: v.Party, Receiver: a.Holder, ExternalID: cmp.Or(v.ExternalID, v.ID.String()),
					Data: fields.Overlay(id, fields.Pick(v.Data, process.ChangeDate, formerGridField),
						ahb.Data{fields.Beginn: fields.Instant(process.Extended(p.date, a.From))}),
				}, row})
			}
		}
	}
	ids := []string{p.ID}
	if !register.IsMesslokation(p.ID) {
		add(process.TakeoverMarktlokation, p, ahb.Data{fields.Marktlokation: p.ID})
		ids = p.Messlokationen(p.date)
	}
	for _, id := range ids {
		melo, err := w.placeAt(v.Party, id, p.date)
		if err != nil {
			return nil, err
		}
		// A Messlokation is announced once: with its first Marktlokation, or by itself if it has none.
		if first := melo.marktlokationen(); len(first) == 0 || first[0].ID == p.ID {
			add(process.TakeoverMesslokation, melo, ahb.Data{fields.Messlokations: fields.List(id)})
		}
	}
	return legs, nil
}

// previewArea builds the messages of the first locations, and shows the first message.
func previewArea(w *work, d *draft, preview *Preview) error {
	ids, err := w.area(d.Vorgang, maxPreviewed+1)
	if len(ids) > maxPreviewed {
		ids = ids[:maxPreviewed]
		preview.Warnings = append(preview.Warnings, store.Warning{Message: fmt.Sprintf("only the first %d locations are shown", maxPreviewed)})
	}
	for _, id := range ids {
		p, err := w.placeAt(d.Party, id, fields.Time(d.Data, process.ChangeDate))
		if err != nil {
			return err
		}
		legs, err := w.takeoverMessages(d.Vorgang, p)
		if err != nil {
			return err
		}
		shown := PreviewLocation{ID: id, From: p.date, Problems: []FieldError{}}
		for _, leg := range legs {
			if err := w.previewAt(&shown, preview, leg.process, leg.Request); err != nil {
				return err
			}
		}
		preview.Locations = append(preview.Locations, shown)
	}
	return err
}

// takeOverLocations makes the next locations ours and queues their messages. Those are no legs of
// this Vorgang, whose history must not grow with their number; they share its externalId.
func takeOverLocations(w *work, v *store.Vorgang, _ step.Turn) error {
	if !v.Status.Open() {
		return nil
	}
	ids, err := w.area(v, takeoverChunk)
	if err != nil {
		return err
	}
	count := map[string]int{}
	for _, name := range []string{"locations", "messages", "refused"} {
		count[name], _ = strconv.Atoi(fields.Text(v.Data, progressField, name))
	}
	progress := fields.Clone(fields.Object(v.Data, progressField))
	for _, id := range ids {
		if err := w.takeOverLocation(v, id, count); err != nil {
			return err
		}
		progress["last"] = id
	}
	for name, n := range count {
		progress[name] = strconv.Itoa(n)
	}
	v.Data[progressField] = progress
	text := fmt.Sprintf("took over %d locations, with %d messages", count["locations"], count["messages"])
	if len(ids) == takeoverChunk {
		v.Status = process.AwaitingAnswer // past being taken back
		return w.note(v, EventSent, text+" so far")
	}
	if count["refused"] > 0 {
		v.Warn("", fmt.Sprintf("%d messages would not be valid and were not sent; they are refused Vorgänge with the externalId %s",
			count["refused"], cmp.Or(v.ExternalID, v.ID.String())))
	}
	return w.end(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.now}, nil, text)
}

func (w *work) takeOverLocation(v *store.Vorgang, id string, count map[string]int) error {
	date := fields.Time(v.Data, process.ChangeDate)
	if err := w.changeRegister(v, id, func(l *register.Location) []register.Assignment {
		return l.Assign(register.Assignment{Role: register.GridOperator, Holder: v.Party, Period: register.Period{From: date}, VorgangID: &v.ID})
	}); err != nil {
		return err
	}
	p, err := w.placeAt(v.Party, id, date)
	if err != nil {
		return err
	}
	legs, err := w.takeoverMessages(v, p)
	count["locations"]++
	for _, leg := range legs {
		row, problems, err := w.prepareAnyway(leg.process, leg.Request)
		if err != nil {
			return err
		}
		row.WorkflowDone = true
		if err := w.createOrGiveUp(row, problems, "opened by "+v.Process); err != nil {
			return err
		}
		if err := buildRequest(w, row, noTurn); err != nil {
			return err
		}
		if row.Status == process.Refused {
			count["refused"]++
		} else {
			count["messages"]++
		}
	}
	return err
}
