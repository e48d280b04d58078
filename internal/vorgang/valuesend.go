package vorgang

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

func init() {
	for _, s := range process.AllSeries {
		handlings[s.Process] = handling{extra: rowFields, prepare: prepareValues, build: queueValues, storno: stornoOfValues}
		for _, pid := range s.Request {
			fileWriters[pid] = writeValues
		}
	}
	handlings[process.WerteAblage] = handling{extra: append([]string{fieldKind}, rowFields...), prepare: prepareValues}
	turns[step.KeepValues] = turn{do: keepValues}
	afterEnd = append(afterEnd, valuesEnded)
}

// queueValues queues a message that holds only the summary. It is built and checked when it is sealed.
func queueValues(w *work, v *store.Vorgang) error {
	table, err := w.tableFor(v.Partner, processOf(v).Request...)
	if err != nil {
		return err
	}
	if table.Version != v.Version {
		v.PID, v.Version = table.PID, table.Version
		if err := w.note(v, EventWarning, "the edition has changed to "+table.Version+" since the start"); err != nil {
			return err
		}
	}
	if _, err := w.tx.InsertMessage(w.ctx, w.newMessage(v, stepRequest, process.KindRequest, table, v.Data)); err != nil {
		return err
	}
	return w.wakeSender(v.Party, v.Partner)
}

func writeValues(w *work, out io.Writer, file *store.Interchange, m *store.Message) error {
	table, ok := ahb.Lookup(m.Version, m.PID)
	if !ok {
		return fmt.Errorf("no book has %s in %s", m.PID, m.Version)
	}
	series, err := w.seriesOf(&store.Vorgang{ID: *m.VorgangID})
	if err != nil {
		return err
	}
	whole := *m
	whole.Data, _ = values.FormOf(table, w.sparteOf(m.Party, m.Party)).Data(m.Data, series)
	_, err = ahb.Build(out, documentOf(file, []*store.Message{&whole}), w.Config.BookOptions())
	return err
}

func keepValues(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	return w.end(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: w.now}, nil, "stored")
}

// valuesEnded lets values take effect on what waits for them, and passes them or their Storno on.
func valuesEnded(w *work, v *store.Vorgang) error {
	kind, carries := process.SeriesNamed(v.Process)
	switch {
	case v.Process == process.WerteAblage.Name && takesEffect(v):
		return w.deliverKept(v)
	case !carries:
		return nil
	case !takesEffect(v) && v.Direction == process.Incoming:
		if err := w.withdrawPassedOn(v); err != nil {
			return err
		}
		return w.reviewReadings(kind, v)
	case !takesEffect(v):
		return nil
	}
	if err := w.answerByValues(v); err != nil || v.Direction == process.Outgoing {
		return err
	}
	if err := w.noteValuePart(v); err != nil {
		return err
	}
	if err := w.reviewReadings(kind, v); err != nil {
		return err
	}
	return w.passToSuppliers(kind, v)
}

// noteValuePart names what a split Allokationsliste lacks, on each of its parts.
func (w *work) noteValuePart(v *store.Vorgang) error {
	reference, part := process.PartOf(v.Data)
	if reference == "" {
		return nil
	}
	if _, err := w.tx.AddPart(w.ctx, v.Party, v.Partner, reference, part); err != nil {
		return err
	}
	missing, err := w.missingParts(v.Party, v.Partner, reference)
	if err != nil {
		return err
	}
	parts, err := w.tx.ValueParts(w.ctx, v, reference)
	for _, id := range parts {
		other, err := w.lock(id)
		if err == nil && showMissingParts(other, missing) {
			err = w.tx.SaveVorgang(w.ctx, other)
		}
		if err != nil {
			return err
		}
	}
	return err
}

// requestsFor makes a request per message that the values need.
func requestsFor(kind *process.Series, r Request, given givenValues) (requests []Request, err error) {
	messages, reference := messagesOf(kind, given.series), newReference()
	split := kind == process.Allokationsliste && len(messages) > 1
	if split && len(messages) > process.MaxParts {
		return nil, invalid(dataField(fieldValues), "would make a list of more than %d parts", process.MaxParts)
	}
	for i, series := range messages {
		one := r
		one.values = &givenValues{series: series, passedOn: given.passedOn, name: given.name}
		if split {
			one.Data = fields.Overlay(r.Data, process.Part{Number: i + 1, Last: i == len(messages)-1}.Fields(reference))
		}
		requests = append(requests, one)
	}
	return requests, nil
}

// StartValues sends rows of any number of locations, as a Vorgang per message: all of them, or none.
// The rows are in content, as CSV, or else in the request's data. Key is as for Start.
func (s *Service) StartValues(ctx context.Context, actor Actor, p *process.Process, r Request, content io.Reader, key string,
) (started []*store.Vorgang, err error) {
	party, err := s.partyFor(actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return nil, err
	}
	given, err := readUploadedValues(r.Data, content, party)
	if err != nil {
		return nil, err
	}
	r.Party, r.Data = party.ID, fields.Omit(r.Data, rowFields...)
	requests := []Request{r}
	requests[0].values = given
	if kind, sends := process.SeriesNamed(p.Name); sends {
		if kind == process.Allokationsliste {
			r.Data = fields.Overlay(ahb.Data{"listenversion": fields.Instant(s.now())}, r.Data) // the same for all parts
		}
		if requests, err = requestsFor(kind, r, *given); err != nil {
			return nil, err
		}
	}
	sum := fields.Text(values.Summary(given.series), values.FieldChecksum)
	err = s.inTx(ctx, actor, func(w *work) error {
		var problems InvalidError
		started = nil
		for i, one := range requests {
			v, err := w.startPart(p, one, key, i, digest(p.Name, sum, r.Receiver, r.ExternalID, fields.Text(r.Data, fields.Anfrage)))
			if wrong, ok := asInvalid(err); ok && len(problems.Errors) < maxValueWarnings {
				for _, e := range wrong.Errors {
					problems.Add(e.Field, "%s", e.Message)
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
func (w *work) startPart(p *process.Process, r Request, key string, n int, hash string) (*store.Vorgang, error) {
	if key != "" {
		var problems InvalidError
		if checkLabel(&problems, "Idempotency-Key", key); problems.OrNil() != nil {
			return nil, &problems
		}
		key = "values:" + digest(key, strconv.Itoa(n))
		switch earlier, err := w.tx.VorgangByIdempotencyKey(w.ctx, r.Party, key); {
		case err == nil && earlier.BodyHash != hash:
			return nil, invalid("Idempotency-Key", "was used for another request")
		case !errors.Is(err, ErrNotFound):
			return earlier, err
		}
	}
	d, err := w.prepare(p, r)
	if err != nil {
		return nil, err
	}
	if key != "" {
		d.IdempotencyKey, d.BodyHash = &key, hash
	}
	return d.Vorgang, w.launch(d.Vorgang, "started")
}

func readUploadedValues(data ahb.Data, content io.Reader, party config.Party) (given *givenValues, err error) {
	var problems InvalidError
	if content == nil {
		if given, err = readValues(data, party.Sparte, &problems); given == nil {
			problems.Add(dataField(fieldValues), "is required: a row per value, with location, obis, from, to and value")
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
