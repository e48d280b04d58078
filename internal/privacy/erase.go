package privacy

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ErasureResult says what an erasure has done, or in a dry run would do.
type ErasureResult struct {
	// ID is that of its record, and null in a dry run.
	ID     *uuid.UUID  `json:"id"`
	Party  string      `json:"party"`
	DryRun bool        `json:"dryRun"`
	Match  PersonMatch `json:"match"`
	Erased store.Tally `json:"erased"`
	// Restricted is all that is still kept of the person, also from an earlier erasure.
	Restricted []store.Restriction `json:"restricted"`
	// Recipients are the partners who have had the person's data from us, and may have to be told.
	Recipients []string `json:"recipients"`
}

// erasure is one under way.
type erasure struct {
	*finder
	*holdings
	store.Erasure
	periods periods
	// kept are the records and keptFiles the files that it restricts.
	kept      []store.RestrictedRecord
	keptFiles []uuid.UUID
}

// Erase removes a person from a party's data in one transaction, and restricts what the law makes us keep.
func (s *Service) Erase(ctx context.Context, actor vorgang.Actor, r PersonRequest, dryRun bool) (result ErasureResult, err error) {
	const longestReason = 2000
	var problems vorgang.InvalidError
	switch r.Reason = strings.TrimSpace(r.Reason); {
	case r.Reason == "" && !dryRun:
		problems.Add("reason", say.Required())
	case utf8.RuneCountInString(r.Reason) > longestReason || !utf8.ValidString(r.Reason) || strings.ContainsRune(r.Reason, 0):
		problems.Add("reason", texts.T("erasure.reason_too_long").WithInt("most", longestReason))
	}
	q, err := s.check(actor, r, &problems)
	if err != nil {
		return result, err
	}
	err = s.inSnapshot(ctx, func(tx *store.Tx) error {
		f, err := s.newFinder(ctx, tx, q.party)
		if err != nil {
			return err
		}
		h, err := f.find(q)
		if err != nil {
			return err
		}
		switch obstacles, err := f.obstacles(h); {
		case err != nil:
			return err
		case !h.ambiguous.IsZero():
			return vorgang.Conflict(h.ambiguous)
		case obstacles != nil:
			return vorgang.Conflict(say.Joined(obstacles...))
		}
		e := &erasure{finder: f, holdings: h, periods: ofRestricted(s.Config.Retention), Erasure: store.Erasure{
			ID: vorgang.NewID(), Party: q.party.ID, At: s.Now(), Actor: actor.Name, FoundBy: q.foundBy(), Restricted: []store.Restriction{},
		}}
		if err := e.run(r.Reason); err != nil {
			return err
		}
		result = ErasureResult{&e.ID, e.Party, dryRun, h.match(), e.Erased, e.Restricted, h.partners(process.Outgoing)}
		if dryRun {
			result.ID = nil
			return vorgang.ErrRollBack
		}
		return tx.ConfirmNoHold(ctx, q.party.ID)
	})
	if err != nil || dryRun {
		return result, err
	}
	s.Log.Info(EventErased, "party", q.party.ID, "erasure", result.ID, "actor", vorgang.LoggedName(actor.Name))
	return result, s.Store.DeleteStrayRows(ctx) // no search finds these, since they belong to no party
}

// run rewrites before it deletes, since a trace names its row only until that is changed.
func (e *erasure) run(reason string) error {
	vorgaenge, messages, err := e.records(e.holdings)
	if err != nil {
		return err
	}
	if e.CaseNumbers, err = e.caseNumbers(reason, vorgaenge, messages); err != nil {
		return err
	}
	for _, step := range []func() error{
		e.lockRegister, e.rewrite, e.leaveRegister, e.dropExpired, e.eraseSuperseded,
		func() error { return e.takeOut(vorgaenge[:len(e.own)], messages) },
		e.eraseValues, e.restrictFiles,
		func() error { return e.record(reason) },
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// lockRegister keeps a process from writing back a location that it has read before.
func (e *erasure) lockRegister() error {
	ids := e.marks.values(atLocation)
	for _, m := range e.mentions {
		if m.Table == store.InAssignment || m.Table == store.InMasterData {
			ids = append(ids, m.Location)
		}
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		if _, err := e.tx.LockLocation(e.ctx, e.Party, id); vorgang.IgnoreNotFound(err) != nil {
			return err
		}
	}
	return nil
}

func (e *erasure) rewrite() error {
	for _, t := range e.holdings.rows {
		if err := e.tx.BlankRow(e.ctx, t); err != nil {
			return err
		}
		e.Erased.ListRows++
	}
	for _, m := range e.mentions {
		left := *m.Trace
		left.Columns = m.left
		if err := e.tx.Rewrite(e.ctx, &left); err != nil {
			return err
		}
		if m.Table != store.InAssignment || !m.told {
			e.Erased.Mentions++
		}
	}
	return nil
}

// leaveRegister takes the person's assignments out of a supplier's register, and a location with its last. Any other party must still
// know who had a role there, and keeps that without the contract.
func (e *erasure) leaveRegister() error {
	for _, t := range e.tenancies {
		l, err := e.tx.Location(e.ctx, e.Party, t.entry)
		if err != nil {
			return err
		}
		ours := e.finder.party.Role == process.LF && t.Holder == e.Party
		if t.customers != nil || ours || len(fields.Pick(t.Data, personFields...)) > 0 {
			e.Erased.Assignments++
		}
		if ours {
			l.Release(t.Role, t.Period)
		} else {
			l.Assign(register.Assignment{
				Role: t.Role, Holder: t.Holder, Period: t.Period, VorgangID: t.VorgangID, Data: fields.Omit(t.Data, personFields...),
			})
		}
		if err := e.tx.SaveLocation(e.ctx, l); err != nil {
			return err
		}
	}
	for _, s := range e.stays {
		l, err := e.tx.Location(e.ctx, e.Party, s.Location)
		if err == nil && e.finder.party.Role == process.LF && !hasRoleAt(e.finder.party, l) &&
			slices.ContainsFunc(e.tenancies, func(t tenancy) bool { return t.entry == l.ID }) {
			e.Erased.Locations++
			err = deleteLocation(e.ctx, e.tx, e.finder.party, l)
		}
		if vorgang.IgnoreNotFound(err) != nil {
			return err
		}
	}
	return nil
}

// restricts counts a record or file, unless its period has ended.
func (e *erasure) restricts(kind Kind, dated time.Time, records, files int) bool {
	until := e.periods.end(kind, dated)
	if !until.After(e.At) {
		return false
	}
	i := slices.IndexFunc(e.Restricted, func(r store.Restriction) bool { return r.Kind == string(kind) && r.Until.Equal(until) })
	if i < 0 {
		i, e.Restricted = len(e.Restricted), append(e.Restricted, store.Restriction{Kind: string(kind), Until: until})
	}
	e.Restricted[i].Records += records
	e.Restricted[i].Files += files
	return true
}

// dropExpired deletes what earlier erasures have kept of the person, as far as its period has ended.
func (e *erasure) dropExpired() error {
	all, err := e.restrictedRecords(e.person)
	if err != nil {
		return err
	}
	var expired []uuid.UUID
	for _, r := range all {
		if !e.restricts(Kind(r.Kind), r.DatedAt, 1, 0) {
			expired = append(expired, r.ID)
		}
	}
	e.Erased.RestrictedRecords = len(expired)
	return e.tx.DeleteRestrictedRecords(e.ctx, expired)
}

// takeOut deletes the person's Vorgänge and messages. Of those that were sent or received it keeps what the messages said.
func (e *erasure) takeOut(vorgaenge []PersonalVorgang, messages []PersonalMessage) error {
	keep := func(row store.RestrictedRecord, record RestrictedRecord) (err error) {
		if e.restricts(record.Kind, row.DatedAt, 1, 0) {
			row.ErasureID, row.Party, row.Kind = e.ID, e.Party, string(record.Kind)
			row.Data, err = json.Marshal(record)
			e.kept = append(e.kept, row)
		}
		return err
	}
	for i, v := range vorgaenge {
		kind := kindOf(e.ProcessOf(e.own[i]))
		row := store.RestrictedRecord{ID: v.ID, DatedAt: e.states[v.ID].LastAt, Partner: v.Partner, Direction: v.Direction}
		if kind == Invoices && v.Status != process.Refused {
			row.InvoiceNumber = cmp.Or(fields.Text(v.Data, fields.Dokumentennummer), v.Vorgangsnummer)
		}
		// Values are a working copy of their file.
		if kind == Values || !slices.ContainsFunc(v.Messages, func(m PersonalMessage) bool { return m.InterchangeID != nil }) {
			continue
		}
		v.Input, v.Checks, v.Warnings, v.History = nil, nil, nil, nil
		if err := keep(row, RestrictedRecord{Kind: kind, Vorgang: &v}); err != nil {
			return err
		}
	}
	var loose []uuid.UUID
	for _, m := range messages {
		row := store.RestrictedRecord{ID: m.ID, DatedAt: m.At, Partner: m.Partner, Direction: m.Direction}
		if loose = append(loose, m.ID); m.InterchangeID != nil {
			if err := keep(row, RestrictedRecord{Kind: kindOfType(m.Type), Message: &m}); err != nil {
				return err
			}
		}
	}
	e.Erased.Vorgaenge, e.Erased.Messages = len(e.own), len(loose)
	if err := e.tx.DeleteMessages(e.ctx, loose); err != nil {
		return err
	}
	return e.tx.DeleteVorgaenge(e.ctx, vorgang.IDsOf(e.own))
}

// eraseSuperseded keeps a value that the person's have helped to correct from coming into force again.
func (e *erasure) eraseSuperseded() error {
	count, err := e.tx.EraseSuperseded(e.ctx, e.Party, e.holdings.spans)
	e.Erased.Values += count
	return err
}

// eraseValues takes the person's values out of the series that also have another's. Their own Vorgänge have gone with theirs.
func (e *erasure) eraseValues() error {
	var partly []uuid.UUID
	for _, share := range e.values {
		if e.Erased.Values += share.Own; share.Own < share.Total {
			partly = append(partly, share.VorgangID)
		}
	}
	return e.tx.EraseValues(e.ctx, e.Party, e.holdings.spans, partly)
}

// restrictFiles deletes those whose period has ended. One with another's open Vorgang waits for the next run of retention.
func (e *erasure) restrictFiles() error {
	var expired []uuid.UUID
	for _, file := range e.files {
		if e.restricts(kindOfType(file.Type), file.CreatedAt, 0, 1) || file.Open {
			e.keptFiles = append(e.keptFiles, file.ID)
		} else {
			expired = append(expired, file.ID)
		}
	}
	e.Erased.Files = len(expired)
	if err := e.tx.RestrictFiles(e.ctx, e.keptFiles); err != nil {
		return err
	}
	return e.tx.DeleteFiles(e.ctx, expired)
}

// record stores the erasure with what it restricts. The reason may name the person, so it is kept and deleted with that.
func (e *erasure) record(reason string) error {
	slices.SortFunc(e.Restricted, func(a, b store.Restriction) int { return cmp.Or(a.Until.Compare(b.Until), cmp.Compare(a.Kind, b.Kind)) })
	if err := e.tx.AddErasure(e.ctx, &e.Erasure); err != nil {
		return err
	}
	for _, row := range e.kept {
		if err := e.tx.AddRestrictedRecord(e.ctx, row); err != nil {
			return err
		}
	}
	data, err := json.Marshal(card{
		Names: e.names, Stays: e.stays, Locations: e.marks.values(atLocation), ExternalIDs: e.contracts, Reason: reason,
	})
	if err == nil {
		err = e.tx.AddRestrictedPerson(e.ctx, store.RestrictedPerson{ErasureID: e.ID, Party: e.Party, Data: data, Files: e.keptFiles})
	}
	if err == nil {
		err = e.tx.DeleteSpentPeople(e.ctx, e.Party)
	}
	if err != nil {
		return err
	}
	return e.tx.AddEvent(e.ctx, &store.Event{
		Type: EventErased, At: e.At, Party: e.Party, Subject: e.ID.String(), Actor: e.Actor, Text: texts.T("personal_data.erased"),
	})
}
