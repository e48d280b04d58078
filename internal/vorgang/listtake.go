package vorgang

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
)

// chunkRows is how many rows one COPY stores, and so how many are in memory at once.
const chunkRows = 1000

// EventPartReceived tells of a further part of a split list.
const EventPartReceived = "vorgang.part_received"

// listImport is one message of a list on its way in.
type listImport struct {
	*Service
	list  *process.List
	file  *store.Interchange
	first ahb.Entry
	set   store.RowSet
	// checksIDs refuses the rows whose Marktlokation the register lacks.
	checksIDs bool
	// accepted is the number of a row that drew no APERAK.
	accepted string
}

// takeList takes in one message of a list. Its rows are copied in chunk by chunk, and a second try
// goes on after the last chunk of the first. One transaction at the end makes them part of a Vorgang.
func takeList(s *Service, ctx context.Context, e *Entries) error { //nolint:revive // the shape of messageTakers
	defer func() {
		for e.NextInMessage() { //nolint:revive // whatever happens, the other rows open no list of their own
		}
	}()
	position := strconv.Itoa(e.Position)
	if _, err := s.Store.MessageByKey(ctx, e.File.ID.String()+"/"+position); !errors.Is(err, ErrNotFound) {
		return err
	}
	in := &listImport{Service: s, file: e.File, first: e.Entry, set: store.RowSet{ID: uuid.NewSHA1(e.File.ID, []byte(position))}}
	in.list, _ = rows.ListOf(e.Entry.PID)
	head, at := rows.HeadOf(e.Entry), e.Position
	faults := in.headFaults(head)
	if len(faults) == 0 {
		if err := in.copyRows(ctx, e); err != nil {
			return err
		}
	}
	return s.matchOnce(ctx, in.file, at, in.first, func(w *work, m *store.Message) error {
		m.Kind, m.Data, m.Vorgangsnummer = process.KindRequest, head, fields.Text(head, "liste", "listennummer")
		m.Findings = slices.DeleteFunc(m.Findings, func(f ahb.Finding) bool { return !inHead(in.first, f) })
		if len(faults) > 0 {
			return in.refuseWhole(w, m, faults)
		}
		return in.addPart(w, m)
	})
}

func inHead(e ahb.Entry, f ahb.Finding) bool { return rows.IsBlank(e) || f.Segment < e.FirstSegment }

func (in *listImport) headFaults(head ahb.Data) ahb.Findings {
	if faults := slices.DeleteFunc(errorsOf(in.first.Findings), func(f ahb.Finding) bool { return !inHead(in.first, f) }); len(faults) > 0 {
		return faults
	}
	w := &work{Service: in.Service}
	if _, refused := w.processFor(&store.Message{Party: in.file.Party, Partner: in.file.Partner, Data: head},
		[]*process.Process{in.list.Process}); refused != nil {
		return refused.findings()
	}
	return nil
}

func (in *listImport) copyRows(ctx context.Context, e *Entries) error {
	stored, _, err := in.Store.CountRows(ctx, in.set.ID)
	if err == nil && in.list == process.Bestandsliste {
		in.checksIDs, err = in.Store.KeepsRegister(ctx, in.file.Party)
	}
	if err != nil {
		return err
	}
	var (
		chunk  []ahb.Entry
		digest = sha256.New()
	)
	flush := func() error {
		defer func() { stored, chunk = stored+len(chunk), chunk[:0] }()
		return in.inTx(ctx, System, func(w *work) error { return in.copyChunk(w, stored, chunk) })
	}
	for seen, more := 0, !rows.IsBlank(e.Entry); more; seen, more = seen+1, e.NextInMessage() {
		if err := json.NewEncoder(digest).Encode(e.Entry.Data); err != nil {
			return err
		}
		if in.accepted == "" && !e.Entry.Findings.HasErrors() {
			in.accepted = e.Entry.Vorgangsnummer
		}
		if seen < stored {
			continue
		}
		if chunk = append(chunk, e.Entry); len(chunk) == chunkRows {
			if err := flush(); err != nil {
				return err
			}
		}
	}
	in.set.Digest = hex.EncodeToString(digest.Sum(nil))
	if err := e.Err(); err != nil {
		return err
	}
	return flush()
}

// copyChunk stores rows, and answers each faulty one with an APERAK of its own.
func (in *listImport) copyChunk(w *work, position int, entries []ahb.Entry) (err error) {
	chunk, ids := make([]rows.Row, len(entries)), make([]string, len(entries))
	for i, e := range entries {
		chunk[i] = rows.FromEntry(in.list, e)
		ids[i] = chunk[i].Location
	}
	var unknown []string
	if in.checksIDs {
		if unknown, err = w.tx.UnknownLocations(w.ctx, in.file.Party, ids); err != nil {
			return err
		}
	}
	for i, e := range entries {
		faults := errorsOf(e.Findings)
		if len(faults) == 0 && slices.Contains(unknown, ids[i]) {
			faults = refusal{process.AperakUnknownID, "the Marktlokation is not known"}.findings()
			faults[0].Value = ids[i]
		}
		if len(faults) == 0 {
			continue
		}
		why, err := w.refuse(&store.Message{
			ID: uuid.NewSHA1(in.set.ID, []byte(strconv.Itoa(position+i))), Party: in.file.Party, Partner: in.file.Partner,
			Type: e.Header.Type, PID: e.PID, Vorgangsnummer: e.Vorgangsnummer, InterchangeID: &in.file.ID,
			MessageReference: e.Header.Reference, DocumentNumber: e.Header.DocumentNumber,
		}, faults)
		if err != nil {
			return err
		}
		chunk[i].Refusal = refusalText(why)
	}
	return w.tx.CopyRows(w.ctx, in.set.ID, position, chunk)
}

func refusalText(why *store.Answer) string {
	if why.Remark == nil {
		return describe(why)
	}
	return describe(why) + ": " + *why.Remark
}

// open makes the Vorgang of a list. Its number is what all parts have in common.
func (in *listImport) open(w *work, m *store.Message) *store.Vorgang {
	return &store.Vorgang{
		ID: newID(), Process: in.list.Name, Direction: process.Incoming, Party: m.Party, Partner: m.Partner,
		Vorgangsnummer: process.ListNumber(m.Data, documentNumber(m)), Location: fields.Text(m.Data, "liste", "mabisZaehlpunkt"),
		PID: m.PID, Version: m.Version, Status: process.Pending, CreatedAt: w.now, SentAt: &m.CreatedAt,
		Data: fields.Omit(m.Data, process.FieldListReference, process.FieldPartNumber, process.FieldPartMark),
	}
}

func (in *listImport) refuseWhole(w *work, m *store.Message, faults ahb.Findings) (err error) {
	v := in.open(w, m)
	m.VorgangID = &v.ID
	if v.Answer, err = w.refuse(m, faults); err != nil {
		return err
	}
	v.Status, v.EndedBy, v.EndedAt, v.WorkflowDone = process.Refused, process.ByRefusal, &w.now, true
	if err := w.create(v, "received "+m.PID); err != nil {
		return err
	}
	return w.event(v, endEvent(v.Status), "refused with "+describe(v.Answer))
}

// addPart gives the copied rows to the list's Vorgang, and opens that with whichever part comes first.
func (in *listImport) addPart(w *work, m *store.Message) error {
	v, list, err := in.lockList(w, m)
	if err != nil {
		return err
	}
	m.VorgangID = &v.ID
	if about := *m; cmp.Or(m.Vorgangsnummer, in.accepted) != "" {
		about.Vorgangsnummer = cmp.Or(m.Vorgangsnummer, in.accepted)
		if err := w.acknowledge(&about); err != nil {
			return err
		}
	}
	_, part := process.PartOf(m.Data)
	in.set.Part = part.Number
	sets, err := w.tx.RowSets(w.ctx, v.ID)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(sets, func(s *store.RowSet) bool { return s.Part == part.Number }); i >= 0 {
		return in.dropRepeat(w, v, sets[i].Digest == in.set.Digest)
	} else if len(sets) > 0 && (list.Missing == "" || !v.Status.Open()) {
		return in.dropRepeat(w, v, false)
	}
	if _, err := w.tx.AddPart(w.ctx, v.Party, v.Partner, v.Vorgangsnummer, part); err != nil {
		return err
	}
	if list.Missing, err = w.missingParts(v.Party, v.Partner, v.Vorgangsnummer); err != nil {
		return err
	}
	all, refused, err := w.tx.CountRows(w.ctx, in.set.ID)
	if err != nil {
		return err
	}
	list.Rows, list.Refused = list.Rows+all, list.Refused+refused
	if err := w.tx.SaveList(w.ctx, list); err != nil {
		return err
	}
	if err := w.tx.AddRowSet(w.ctx, v.ID, in.set); err != nil {
		return err
	}
	return w.partArrived(v, list, part, m)
}

func (in *listImport) lockList(w *work, m *store.Message) (*store.Vorgang, *store.List, error) {
	v := in.open(w, m)
	if err := w.lockParts(v.Party, v.Partner, v.Vorgangsnummer); err != nil {
		return nil, nil, err
	}
	earlier, err := w.hold(w.tx.LockVorgangByNumber(w.ctx,
		store.Number{Party: v.Party, Partner: v.Partner, Direction: process.Incoming, Vorgangsnummer: v.Vorgangsnummer}, []string{v.Process}))
	switch {
	case err == nil && earlier.Status != process.Refused:
		list, err := w.tx.List(w.ctx, earlier.ID)
		return earlier, list, err
	case err != nil && !errors.Is(err, ErrNotFound):
		return nil, nil, err
	}
	v.Warnings = new(InvalidError).addFindings(m.Findings)
	return v, newList(v), w.create(v, "received "+m.PID)
}

func newList(v *store.Vorgang) *store.List {
	return &store.List{
		VorgangID: v.ID, Month: fields.Text(v.Data, fieldMonth), Subject: process.Subject(fields.Object(v.Data, "liste")),
		OrderNumber: fields.Text(v.Data, fields.Anfrage),
	}
}

func (in *listImport) dropRepeat(w *work, v *store.Vorgang, same bool) error {
	if err := w.tx.DropRows(w.ctx, in.set.ID); err != nil {
		return err
	}
	if same {
		return w.event(v, EventRepeated, "received "+in.first.PID+" again")
	}
	v.Attention = store.AttentionConflict
	return w.warn(v, "the partner sent other rows under the same number; only the first count")
}

func (w *work) partArrived(v *store.Vorgang, list *store.List, part process.Part, m *store.Message) error {
	showMissingParts(v, list.Missing)
	text := "part " + strconv.Itoa(part.Number) + " has come"
	if list.Missing != "" {
		v.SetDeadline(process.PartsDeadline.Name, w.Config.Due(process.PartsDeadline, m.CreatedAt))
		text += "; the list lacks " + list.Missing
	} else {
		closeDeadlines(v, process.Standing{Cause: process.ByAnswer, At: m.CreatedAt})
		v.SentAt = new(process.Extended(*v.SentAt, m.CreatedAt))
		if list.Refused > 0 {
			v.Warn("", fmt.Sprintf("we refused %d of its %d rows by APERAK", list.Refused, list.Rows))
		}
	}
	var err error
	if part.Number == 1 && part.Last {
		err = w.tx.SaveVorgang(w.ctx, v)
	} else {
		err = w.note(v, EventPartReceived, text)
	}
	if err != nil {
		return err
	}
	return w.wake(v)
}
