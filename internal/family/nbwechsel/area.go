package nbwechsel

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// takeoverChunk keeps a transaction short, and the history of 100,000 locations at 500 steps.
	takeoverChunk = 200
	// maxPreviewed bounds the locations that a dry run builds.
	maxPreviewed = 1000
	// progressField holds how far a takeover has come.
	progressField = "progress"
	// lastField, inside it, is the last location that it has reached.
	lastField = "last"
)

// noTurn is for a step's work that is done without a workflow.
var noTurn step.Turn

func prepareArea(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	if d.Partner != "" {
		d.Problems.Add("receiver", texts.T("netzbetreiberwechsel.receiver_follows"))
	}
	for _, name := range slices.Sorted(maps.Keys(fields.Omit(r.Data, formerGridField, fields.Aenderungsdatum))) {
		d.Problems.Add(vorgang.DataField(name),
			texts.T("netzbetreiberwechsel.unknown_field").WithList("fields", []string{formerGridField, fields.Aenderungsdatum}))
	}
	date, err := calendar.Gas.ParseStart(fields.Text(r.Data, fields.Aenderungsdatum))
	if err != nil || !date.Equal(calendar.Gas.DayOf(date)) {
		d.Problems.Add(vorgang.DataField(fields.Aenderungsdatum), texts.T("netzbetreiberwechsel.not_a_day"))
	} else if earliest := w.Config.Due(TakeoverLeadTime, d.SendsAt()); date.Before(earliest) {
		d.Warn(vorgang.DataField(fields.Aenderungsdatum),
			texts.T("netzbetreiberwechsel.misses_lead_time").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	former := strings.TrimSpace(fields.Text(r.Data, formerGridField))
	if marktid.CheckMarktpartner(former) != nil || former == d.Party {
		d.Problems.Add(vorgang.DataField(formerGridField), texts.T("netzbetreiberwechsel.wrong_former_operator"))
	}
	if d.Problems.OrNil() != nil {
		return nil
	}
	d.Data = ahb.Data{fields.Aenderungsdatum: fields.Instant(date), formerGridField: former}
	ids, err := areaOf(w, d.Vorgang, 1)
	if err == nil && len(ids) == 0 {
		d.Problems.Add(vorgang.DataField(formerGridField), texts.T("netzbetreiberwechsel.area_empty"))
	}
	return err
}

// areaOf lists the next locations that a takeover has yet to reach.
func areaOf(w *vorgang.Work, v *store.Vorgang, limit int) ([]string, error) {
	return w.DB.GridArea(w.Ctx, store.LocationFilter{
		Party: v.Party, Holder: fields.Text(v.Data, formerGridField), After: fields.Text(v.Data, progressField, lastField), Limit: limit,
	}, fields.Time(v.Data, fields.Aenderungsdatum))
}

// takeoverMessages makes a request for each supplier and meter operator of a location, present or future.
func takeoverMessages(w *vorgang.Work, v *store.Vorgang, p masterdata.Place) (legs []masterdata.Leg, err error) {
	add := func(row *process.Process, at masterdata.Place, id ahb.Data) {
		for _, a := range at.Assignees(row.Routes[0].To) {
			if a.Holder != v.Party {
				legs = append(legs, masterdata.Leg{Request: vorgang.Request{
					Party: v.Party, Receiver: a.Holder, ExternalID: cmp.Or(v.ExternalID, v.ID.String()),
					Data: fields.Overlay(id, fields.Pick(v.Data, fields.Aenderungsdatum, formerGridField),
						ahb.Data{fields.Vertragsbeginn: fields.Instant(process.Extended(p.Date, a.From))}),
				}, Process: row})
			}
		}
	}
	ids := []string{p.ID}
	if !register.IsMesslokation(p.ID) {
		add(TakeoverMarktlokation, p, ahb.Data{fields.MarktlokationsID: p.ID})
		ids = p.Messlokationen(p.Date)
	}
	for _, id := range ids {
		melo, err := masterdata.PlaceAt(w, v.Party, id, p.Date)
		if err != nil {
			return nil, err
		}
		// A Messlokation is announced once: with its first Marktlokation, or by itself if it has none.
		if first := melo.MarktlokationenFromDate(); len(first) == 0 || first[0].ID == p.ID {
			add(TakeoverMesslokation, melo, ahb.Data{fields.MesslokationsIDs: fields.List(id)})
		}
	}
	return legs, nil
}

// previewArea builds the messages of the first locations, and shows the first message.
func previewArea(w *vorgang.Work, d *vorgang.Draft, preview *vorgang.Preview) error {
	ids, err := areaOf(w, d.Vorgang, maxPreviewed+1)
	if len(ids) > maxPreviewed {
		ids = ids[:maxPreviewed]
		preview.Warnings = append(preview.Warnings,
			store.NewWarning("", texts.T("netzbetreiberwechsel.preview_cut").WithInt("most", maxPreviewed)))
	}
	for _, id := range ids {
		p, err := masterdata.PlaceAt(w, d.Party, id, fields.Time(d.Data, fields.Aenderungsdatum))
		if err != nil {
			return err
		}
		legs, err := takeoverMessages(w, d.Vorgang, p)
		if err != nil {
			return err
		}
		shown := vorgang.PreviewLocation{ID: id, From: p.Date, Problems: []vorgang.FieldError{}}
		for _, leg := range legs {
			if err := w.PreviewAt(&shown, preview, leg.Process, leg.Request); err != nil {
				return err
			}
		}
		preview.Locations = append(preview.Locations, shown)
	}
	return err
}

// takeOverLocations makes the next locations ours and queues their messages. Those are no legs of
// this Vorgang, whose history must not grow with their number; they share its externalId.
func takeOverLocations(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if !v.Status.Open() {
		return nil
	}
	ids, err := areaOf(w, v, takeoverChunk)
	if err != nil {
		return err
	}
	count := map[string]int{}
	for _, name := range []string{"locations", "messages", "refused"} {
		count[name], _ = strconv.Atoi(fields.Text(v.Data, progressField, name))
	}
	progress := fields.Clone(fields.Object(v.Data, progressField))
	for _, id := range ids {
		if err := takeOverLocation(w, v, id, count); err != nil {
			return err
		}
		progress[lastField] = id
	}
	for name, n := range count {
		progress[name] = strconv.Itoa(n)
	}
	v.Data[progressField] = progress
	locations := texts.T("netzbetreiberwechsel.locations").WithInt("count", count["locations"])
	messages := texts.T("netzbetreiberwechsel.messages").WithInt("count", count["messages"])
	if len(ids) == takeoverChunk {
		v.Status = process.AwaitingAnswer // past being taken back
		return w.Note(v, vorgang.EventSent,
			texts.T("netzbetreiberwechsel.progress").WithText("locations", locations).WithText("messages", messages))
	}
	if count["refused"] > 0 {
		v.Warn("", texts.T("netzbetreiberwechsel.messages_invalid").
			WithInt("count", count["refused"]).With("externalId", cmp.Or(v.ExternalID, v.ID.String())))
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil,
		texts.T("netzbetreiberwechsel.done").WithText("locations", locations).WithText("messages", messages))
}

func takeOverLocation(w *vorgang.Work, v *store.Vorgang, id string, count map[string]int) error {
	date := fields.Time(v.Data, fields.Aenderungsdatum)
	if err := w.ChangeRegister(v, id, func(l *register.Location) []register.Assignment {
		return l.Assign(register.Assignment{
			Role: register.GridOperator, Holder: v.Party, Period: register.Period{From: date}, VorgangID: &v.ID,
		})
	}); err != nil {
		return err
	}
	p, err := masterdata.PlaceAt(w, v.Party, id, date)
	if err != nil {
		return err
	}
	legs, err := takeoverMessages(w, v, p)
	count["locations"]++
	for _, leg := range legs {
		row, err := w.PrepareAnyway(leg.Process, leg.Request)
		if err != nil {
			return err
		}
		row.WorkflowDone = true
		if err := w.Keep(row, vorgang.OpenedBy(Netzbetreiberwechsel)); err != nil {
			return err
		}
		if err := vorgang.BuildRequest(w, row.Vorgang, noTurn); err != nil {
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
