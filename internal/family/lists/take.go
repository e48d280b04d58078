package lists

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// chunkRows is how many rows one COPY stores, and so how many are in memory at once.
const chunkRows = 1000

// EventPartReceived tells of a further part of a split list.
const EventPartReceived = "vorgang.part_received"

// listImport is one message of a list on its way in, and its [vorgang.Body].
type listImport struct {
	*vorgang.Service
	list  *rows.List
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
func takeList(ctx context.Context, s *vorgang.Service, e *vorgang.Entries) error {
	defer func() {
		for e.NextInMessage() { //nolint:revive // whatever happens, the other rows open no list of their own
		}
	}()
	position := strconv.Itoa(e.Position)
	if matched, err := vorgang.NewArrival(e.File, e.Position, nil).Matched(ctx, s.Store.Queries); err != nil || matched {
		return err
	}
	in := &listImport{Service: s, file: e.File, first: e.Entry, set: store.RowSet{ID: uuid.NewSHA1(e.File.ID, []byte(position))}}
	in.list, _ = rows.ListFor(e.Entry.PID)
	head, at := rows.HeadOf(e.Entry), e.Position
	faults := in.headFaults(head)
	if len(faults) == 0 {
		if err := in.copyRows(ctx, e); err != nil {
			return err
		}
	}
	return s.Match(ctx, func() vorgang.Arrival {
		a := s.ArrivalOf(in.file, at, in.first)
		a.Body, a.Processes, a.Faults = in, []*process.Process{in.list.Process}, faults
		m := a.Message
		m.Data, m.Vorgangsnummer = head, fields.Text(head, fields.Liste, fields.Listennummer)
		m.Findings = slices.DeleteFunc(m.Findings, func(f ahb.Finding) bool { return !inHead(in.first, f) })
		return a
	})
}

func inHead(e ahb.Entry, f ahb.Finding) bool { return rows.IsBlank(e) || f.Segment < e.FirstSegment }

func (in *listImport) headFaults(head ahb.Data) ahb.Findings {
	if faults := slices.DeleteFunc(vorgang.ErrorsOf(in.first.Findings), func(f ahb.Finding) bool {
		return !inHead(in.first, f)
	}); len(faults) > 0 {
		return faults
	}
	if _, refused := vorgang.ProcessFor(in.Config, &store.Message{Party: in.file.Party, Partner: in.file.Partner, Data: head},
		[]*process.Process{in.list.Process}); refused != nil {
		return refused.Findings()
	}
	return nil
}

func (in *listImport) copyRows(ctx context.Context, e *vorgang.Entries) error {
	stored, _, err := in.Store.CountRows(ctx, in.set.ID)
	if err == nil && in.list == rows.Bestandsliste {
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
		return in.InTx(ctx, vorgang.System, "store the rows of a list", func(w *vorgang.Work) error {
			return in.copyChunk(w, stored, chunk)
		})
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
func (in *listImport) copyChunk(w *vorgang.Work, position int, entries []ahb.Entry) (err error) {
	chunk, ids := make([]rows.Row, len(entries)), make([]string, len(entries))
	for i, e := range entries {
		chunk[i] = rows.FromEntry(in.list, e)
		ids[i] = chunk[i].Location
	}
	var unknown []string
	if in.checksIDs {
		if unknown, err = w.DB.UnknownLocations(w.Ctx, in.file.Party, ids); err != nil {
			return err
		}
	}
	for i, e := range entries {
		faults := vorgang.ErrorsOf(e.Findings)
		if len(faults) == 0 && slices.Contains(unknown, ids[i]) {
			faults = vorgang.Refusal{Code: process.AperakUnknownID, Why: texts.T("row.marktlokation_unknown"), Faulty: ids[i]}.Findings()
		}
		if len(faults) == 0 {
			continue
		}
		why, err := w.Refuse(&store.Message{
			ID: uuid.NewSHA1(in.set.ID, []byte(strconv.Itoa(position+i))), Party: in.file.Party, Partner: in.file.Partner,
			Type: e.Header.Type, PID: e.PID, Vorgangsnummer: e.Vorgangsnummer, InterchangeID: &in.file.ID,
			MessageReference: e.Header.Reference, DocumentNumber: e.Header.DocumentNumber,
		}, faults)
		if err != nil {
			return err
		}
		chunk[i].Refuse(refusalText(why))
	}
	return w.DB.CopyRows(w.Ctx, in.set.ID, position, chunk)
}

func refusalText(why *store.Answer) say.Text {
	if why.Remark == nil {
		return vorgang.Describe(why)
	}
	return texts.T("row.refused").WithText("answer", vorgang.Describe(why)).WithText("remark", why.SaidRemark())
}

// Describe gives the Vorgang the number that all parts have in common, and makes them wait for each other.
func (in *listImport) Describe(w *vorgang.Work, v *store.Vorgang, m *store.Message, refused *vorgang.Refusal) (*vorgang.Refusal, error) {
	v.Vorgangsnummer, v.Location = process.ListNumber(m.Data, vorgang.DocumentNumber(m)),
		fields.Text(m.Data, fields.Liste, fields.MabisZaehlpunkt)
	v.Data = fields.Omit(m.Data, fields.Listenreferenz, fields.Folgenummer, fields.Folgekennzeichen)
	return refused, w.LockParts(v.Party, v.Partner, v.Vorgangsnummer)
}

// Again takes a further part, or one that has come before.
func (in *listImport) Again(w *vorgang.Work, earlier, _ *store.Vorgang, m *store.Message) (bool, error) {
	list, err := w.DB.List(w.Ctx, earlier.ID)
	if err != nil {
		return false, err
	}
	return true, in.addPart(w, earlier, list, m)
}

// Admit has nothing left to refuse: a faulty row has drawn its own APERAK.
func (*listImport) Admit(*vorgang.Work, *store.Vorgang, *store.Message) (*vorgang.Refusal, error) {
	return nil, nil
}

// Opened takes whichever part comes first.
func (in *listImport) Opened(w *vorgang.Work, v *store.Vorgang, m *store.Message) error {
	return in.addPart(w, v, newList(v), m)
}

// addPart gives the copied rows to the list's Vorgang.
func (in *listImport) addPart(w *vorgang.Work, v *store.Vorgang, list *store.List, m *store.Message) error {
	m.VorgangID = &v.ID
	if about := *m; cmp.Or(m.Vorgangsnummer, in.accepted) != "" {
		about.Vorgangsnummer = cmp.Or(m.Vorgangsnummer, in.accepted)
		if err := w.Acknowledge(&about); err != nil {
			return err
		}
	}
	_, part := process.PartOf(m.Data)
	in.set.Part = part.Number
	sets, err := w.DB.RowSets(w.Ctx, v.ID)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(sets, func(s *store.RowSet) bool { return s.Part == part.Number }); i >= 0 {
		return in.dropRepeat(w, v, sets[i].Digest == in.set.Digest)
	} else if len(sets) > 0 && (list.Missing.IsZero() || !v.Status.Open()) {
		return in.dropRepeat(w, v, false)
	}
	if _, err := w.DB.AddPart(w.Ctx, v.Party, v.Partner, v.Vorgangsnummer, part); err != nil {
		return err
	}
	if list.Missing, err = w.MissingParts(v.Party, v.Partner, v.Vorgangsnummer); err != nil {
		return err
	}
	all, refused, err := w.DB.CountRows(w.Ctx, in.set.ID)
	if err != nil {
		return err
	}
	list.Rows, list.Refused = list.Rows+all, list.Refused+refused
	if err := w.DB.SaveList(w.Ctx, list); err != nil {
		return err
	}
	if err := w.DB.AddRowSet(w.Ctx, v.ID, in.set); err != nil {
		return err
	}
	return partArrived(w, v, list, part, m)
}

func newList(v *store.Vorgang) *store.List {
	return &store.List{
		VorgangID: v.ID, Month: fields.Text(v.Data, fields.Gueltigkeitsmonat), Subject: Subject(fields.Object(v.Data, fields.Liste)),
		OrderNumber: fields.Text(v.Data, fields.Anfragereferenz),
	}
}

func (in *listImport) dropRepeat(w *vorgang.Work, v *store.Vorgang, same bool) error {
	if err := w.DB.DropRows(w.Ctx, in.set.ID); err != nil {
		return err
	}
	if same {
		return w.Event(v, vorgang.EventRepeated, vorgang.ReceivedAgain(in.list.Process, in.first.PID))
	}
	v.Attention = store.AttentionConflict
	return w.Warn(v, texts.T("list.number_reused"))
}

func partArrived(w *vorgang.Work, v *store.Vorgang, list *store.List, part process.Part, m *store.Message) error {
	vorgang.ShowMissingParts(v, list.Missing)
	text := texts.T("split_list.last_part_received").WithInt("number", part.Number)
	if !list.Missing.IsZero() {
		v.SetDeadline(rows.PartsDeadline.Name, w.Config.Due(rows.PartsDeadline, m.CreatedAt))
		text = texts.T("split_list.part_received").WithInt("number", part.Number).WithText("missing", list.Missing)
	} else {
		vorgang.CloseDeadlines(v, process.Standing{Cause: process.ByAnswer, At: m.CreatedAt})
		v.SentAt = new(process.Extended(*v.SentAt, m.CreatedAt))
		if list.Refused > 0 {
			v.Warn("", texts.T("list.rows_refused").WithInt("refused", list.Refused).WithInt("rows", list.Rows))
		}
	}
	var err error
	if part.Number == 1 && part.Last {
		err = w.Save(v)
	} else {
		err = w.Note(v, EventPartReceived, text)
	}
	if err != nil {
		return err
	}
	return w.Wake(v)
}
