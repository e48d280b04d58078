package metervalues

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// queueValues queues a message that holds only the summary. It is built and checked when it is sealed.
func queueValues(w *vorgang.Work, v *store.Vorgang) error {
	table, err := w.TableFor(v.Partner, w.ProcessOf(v).Request...)
	if err == nil {
		err = queuePartBefore(w, v)
	}
	if err != nil {
		return err
	}
	if table.Version != v.Version {
		v.PID, v.Version = table.PID, table.Version
		if err := w.Note(v, vorgang.EventWarning, vorgang.EditionChanged(table.Version)); err != nil {
			return err
		}
	}
	return w.QueueBulk(w.NewMessage(v, vorgang.KeyRequest, process.KindRequest, table, v.Data))
}

// queuePartBefore has the parts of a split list leave in order, whichever workflow runs first. Each part locks only earlier ones.
func queuePartBefore(w *vorgang.Work, v *store.Vorgang) error {
	reference, part := process.PartOf(v.Data)
	if part.Number == 1 {
		return nil
	}
	ids, err := w.DB.ValueParts(w.Ctx, v, reference)
	i := slices.Index(ids, v.ID)
	if err != nil || i < 1 {
		return err
	}
	before, err := w.Lock(ids[i-1])
	if err != nil || before.Status != process.Pending || before.NotBefore != nil && before.NotBefore.After(w.Now) {
		return err
	}
	if queued, err := w.RequestQueued(before); err != nil || queued {
		return err
	}
	return queueValues(w, before)
}

func writeValues(w *vorgang.Work, out io.Writer, file *store.Interchange, m *store.Message) (err error) {
	table, ok := ahb.Lookup(m.Version, m.PID)
	if !ok {
		return fmt.Errorf("no book has %s in %s", m.PID, m.Version)
	}
	if fields.Text(m.Data, fields.Listenreferenz) == m.Vorgangsnummer {
		file.Reference = m.Vorgangsnummer // UNH 0068 names the file of the first part
	}
	whole := *m
	if whole.Data, err = wholeData(w, table, m); err != nil {
		return err
	}
	return w.WriteMessages(out, file, &whole)
}

func keepValues(w *vorgang.Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.Now}, nil, texts.T("values.stored"))
}

// valuesEnded lets values take effect on what waits for them, and passes them or their Storno on.
func valuesEnded(w *vorgang.Work, v *store.Vorgang) error {
	kind, carries := SeriesNamed(v.Process)
	party, _ := w.Config.Party(v.Party)
	ownReadings := runsGasGrid(party) && v.Direction == process.Outgoing && !isPassedOn(v) &&
		(kind == ZaehlerstandGas || v.Process == WerteAblage.Name && fields.Text(v.Data, fieldKind) == ZaehlerstandGas.Name)
	if ownReadings {
		if err := ownReadingsEnded(w, v); err != nil || !carries {
			return err
		}
	}
	switch {
	case v.Process == WerteAblage.Name && vorgang.TakesEffect(v):
		return deliverKept(w, v)
	case !carries:
		return nil
	case !vorgang.TakesEffect(v) && v.Direction == process.Incoming:
		if err := withdrawPassedOn(w, v); err != nil {
			return err
		}
		_, err := reviewReadings(w, kind, v)
		return err
	case !vorgang.TakesEffect(v):
		return nil
	}
	if err := answerByValues(w, v); err != nil || v.Direction == process.Outgoing {
		return err
	}
	if err := noteValuePart(w, v); err != nil {
		return err
	}
	if atSwitch, err := reviewReadings(w, kind, v); err != nil || atSwitch {
		return err
	}
	return queueForSuppliers(w, kind, v)
}

// noteValuePart names what a split Allokationsliste lacks, on each of its parts.
func noteValuePart(w *vorgang.Work, v *store.Vorgang) error {
	reference, part := process.PartOf(v.Data)
	if reference == "" {
		return nil
	}
	if _, err := w.DB.AddPart(w.Ctx, v.Party, v.Partner, reference, part); err != nil {
		return err
	}
	missing, err := w.MissingParts(v.Party, v.Partner, reference)
	if err != nil {
		return err
	}
	parts, err := w.DB.ValueParts(w.Ctx, v, reference)
	for _, id := range parts {
		other, err := w.Lock(id)
		if err == nil && vorgang.ShowMissingParts(other, missing) {
			err = w.Save(other)
		}
		if err != nil {
			return err
		}
	}
	return err
}

// requestsFor makes a request per message that the values need.
func requestsFor(kind *Series, r vorgang.Request, given givenValues) (requests []vorgang.Request, err error) {
	messages, reference := messagesOf(kind, given.series), vorgang.NewReference()
	split := kind == Allokationsliste && len(messages) > 1
	if split && len(messages) > process.MaxParts {
		return nil, vorgang.Invalid(vorgang.DataField(fields.Werte), vorgang.TooManyParts())
	}
	for i, series := range messages {
		one := r
		part := &givenValues{series: series, passedOn: given.passedOn, name: given.name}
		if one.Bulk = part; split {
			if i == 0 {
				part.number = reference
			}
			one.Data = fields.Overlay(r.Data, process.Part{Number: i + 1, Last: i == len(messages)-1}.Fields(reference))
		}
		requests = append(requests, one)
	}
	return requests, nil
}

// StartValues sends rows of any number of locations, as a Vorgang per message: all of them, or none.
// The rows are in content, as CSV, or else in the request's data. Key is as for Start.
func (s *Service) StartValues(ctx context.Context, actor vorgang.Actor, p *process.Process, r vorgang.Request, content io.Reader,
	key string,
) (started []*store.Vorgang, err error) {
	party, err := s.PartyFor(actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return nil, err
	}
	var twice vorgang.InvalidError
	if r.Data = s.InOwnNames(p, r.Data, &twice); twice.OrNil() != nil {
		return nil, &twice
	}
	given, err := readUploadedValues(r.Data, content, party)
	if err != nil {
		return nil, err
	}
	r.Party, r.Data = party.ID, fields.Omit(r.Data, rowFields...)
	requests := []vorgang.Request{r}
	requests[0].Bulk = given
	if kind, sends := SeriesNamed(p.Name); sends {
		if kind == Allokationsliste {
			r.Data = fields.Overlay(ahb.Data{fields.Listenversion: fields.Instant(s.Now())}, r.Data) // the same for all parts
		}
		if requests, err = requestsFor(kind, r, *given); err != nil {
			return nil, err
		}
	}
	sum := fields.Text(values.Summary(given.series), values.FieldChecksum)
	err = s.InTx(ctx, actor, "start "+p.Name, func(w *vorgang.Work) error {
		var problems vorgang.InvalidError
		started = nil
		for i, one := range requests {
			v, err := startPart(w, p, one, key, i,
				vorgang.Digest(p.Name, sum, r.Receiver, r.ExternalID, fields.Text(r.Data, fields.Anfragereferenz)))
			if wrong, ok := vorgang.AsInvalid(err); ok && len(problems.Errors) < maxValueWarnings {
				for _, e := range wrong.Errors {
					problems.Add(e.Field, e.Said())
				}
			} else if err != nil {
				return cmp.Or(problems.OrNil(), err)
			}
			started = append(started, v)
		}
		return problems.OrNil()
	})
	return started, err
}

// startPart starts the n-th message of an upload. hash stands for all of the upload.
func startPart(w *vorgang.Work, p *process.Process, r vorgang.Request, name string, n int, hash string) (*store.Vorgang, error) {
	if err := vorgang.CheckKey(name); err != nil {
		return nil, err
	}
	key := vorgang.Key{Party: r.Party, Hash: hash, Reused: func(*store.Vorgang) error {
		return vorgang.Invalid(vorgang.KeyField, texts.T("values.key_reused"))
	}}
	if name != "" {
		key.Name = "values:" + vorgang.Digest(name, strconv.Itoa(n))
	}
	v, _, err := w.StartOnce(key, vorgang.Started(), func() (*vorgang.Draft, error) { return w.Prepare(p, r) })
	return v, err
}

func readUploadedValues(data ahb.Data, content io.Reader, party config.Party) (given *givenValues, err error) {
	var problems vorgang.InvalidError
	if content == nil {
		if given, err = readValues(data, party.Sparte, &problems); given == nil {
			problems.Add(vorgang.DataField(fields.Werte), rowsRequired)
		}
		return given, cmp.Or(err, problems.OrNil())
	}
	rows, err := values.ReadCSV(content, party.Sparte)
	if err != nil {
		return nil, err
	}
	given = &givenValues{name: inCSVLine}
	given.take(rows, &problems)
	err = shareColumns(given, data, false, party.Sparte, &problems)
	return given, cmp.Or(err, problems.OrNil())
}
