package privacy

import (
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A batch looks at so many records, and takes no more Vorgänge once these have so many values or rows.
const recordsPerBatch, filesPerBatch, bulkPerBatch = 200, 50, 100_000

func (b *batch) old(kind Kind) store.Old {
	return store.Old{Party: b.party.ID, Cutoff: configured(b.Config.Retention).cutoff(kind, b.now), After: b.after, Limit: recordsPerBatch}
}

// vorgaenge deletes a course as a whole when it comes to the first of it, so that a dry run counts none twice.
func (b *batch) vorgaenge(kind Kind) (more bool, err error) {
	old := b.old(kind)
	if old.Cutoff.IsZero() {
		return false, nil
	}
	page, err := b.tx.OldVorgaenge(b.ctx, old, b.processes(func(p *process.Process) bool { return kindOf(p) == kind }))
	if err != nil || len(page) == 0 {
		return false, err
	}
	all, err := b.withRelatives(b.ctx, b.tx, page)
	if err != nil {
		return false, err
	}
	standings, err := b.standings(slices.Collect(maps.Values(all)))
	if err != nil {
		return false, err
	}
	var going []uuid.UUID
	courses, bulk := b.courses(all), 0
	for i := 0; i < len(page) && bulk < bulkPerBatch; i++ {
		course := courses[page[i].ID]
		b.after = page[i].Seq
		if slices.ContainsFunc(course, func(v *store.Vorgang) bool { return !standings[v.ID].expired() }) {
			b.kept++
		} else if !slices.ContainsFunc(course, func(v *store.Vorgang) bool { return v.Seq < page[i].Seq }) {
			for _, v := range course {
				s := standings[v.ID]
				going, bulk = append(going, v.ID), bulk+s.Values+s.Rows
				b.deleted.Add(store.Tally{Vorgaenge: 1, Values: s.Values, ListRows: s.Rows})
			}
		}
	}
	if more = len(page) == old.Limit || bulk >= bulkPerBatch; b.dry {
		return more, nil
	}
	if err := b.tx.NoteValueFiles(b.ctx, going); err != nil {
		return false, err
	}
	return more, b.tx.DeleteVorgaenge(b.ctx, going)
}

// standing is a Vorgang's state as of its kind's cutoff.
type standing struct {
	*store.VorgangState
	cutoff  time.Time
	inForce bool
}

func (s standing) expired() bool {
	return s.LastAt.Before(s.cutoff) && !s.inForce && !s.Unfinished && !s.Undelivered
}

// standings counts as in force what has taken effect for a customer, until the period has also run from the end of their contract.
func (b *batch) standings(all []*store.Vorgang) (map[uuid.UUID]standing, error) {
	states, err := b.tx.VorgangStates(b.ctx, vorgang.IDsOf(all), b.delivered)
	if err != nil {
		return nil, err
	}
	ofContract := func(v *store.Vorgang) bool {
		return v.Location != "" && vorgang.TakesEffect(v) && kindOf(b.ProcessOf(v)) == Messages
	}
	var locations []string
	for _, v := range all {
		if ofContract(v) {
			locations = append(locations, v.Location)
		}
	}
	sites, err := b.tx.Meterings(b.ctx, b.party.ID, locations)
	if err != nil {
		return nil, err
	}
	standings := make(map[uuid.UUID]standing, len(all))
	for _, v := range all {
		p := b.ProcessOf(v)
		s := standing{VorgangState: states[v.ID], cutoff: b.old(kindOf(p)).Cutoff}
		s.inForce = s.Standing || standsAlone(p) || s.AssignedUntil != nil && !s.AssignedUntil.Before(s.cutoff)
		if ofContract(v) && !s.inForce {
			if s.inForce, err = b.reaches(b.subjectOf(v).at, sites[v.Location], s.cutoff); err != nil {
				return nil, err
			}
		}
		standings[v.ID] = s
	}
	return standings, nil
}

// reaches reports whether an instant, or the contract that a location has at that instant, reaches the cutoff.
func (b *batch) reaches(at time.Time, site *store.Metering, cutoff time.Time) (bool, error) {
	const placeholders = 2200 // a later year stands for no date
	if !at.Before(cutoff) || site == nil {
		return !at.Before(cutoff) && at.Year() < placeholders, nil
	}
	for _, l := range append([]*register.Location{site.Location}, site.Marktlokationen...) {
		for _, a := range l.Assignments {
			if !servesCustomer(b.party, a) || !a.Contains(at) {
				continue
			}
			if ended, err := b.endsBefore(l, a, cutoff); err != nil || !ended {
				return !ended, err
			}
		}
	}
	return false, nil
}

// files keeps one for its Vorgänge only while all of them are in force, and a restricted one never.
func (b *batch) files(restricted bool) (more bool, err error) {
	periods := configured(b.Config.Retention)
	if restricted {
		periods = ofRestricted(b.Config.Retention)
	}
	filter := store.OldFileFilter{
		Party: b.party.ID, Delivered: b.delivered, Restricted: restricted, After: b.after, Limit: filesPerBatch,
		Cutoffs: map[string]time.Time{"": periods.cutoff(Messages, b.now)},
	}
	for messageType, kind := range typeKinds {
		filter.Cutoffs[messageType] = periods.cutoff(kind, b.now)
	}
	if periods[Messages]+periods[Invoices]+periods[ValueFiles] == 0 {
		return false, nil
	}
	page, err := b.tx.OldFiles(b.ctx, filter)
	if err != nil {
		return false, err
	}
	var going []uuid.UUID
	for _, file := range page {
		keep := file.Busy || file.Open || file.Undelivered && !restricted
		if !keep && file.Custody == "" && !slices.Contains(vorgang.BulkTypes(), file.Type) {
			if keep, err = b.allInForce(file.ID); err != nil {
				return false, err
			}
		}
		if b.after = file.Seq; keep {
			b.kept++
		} else {
			going = append(going, file.ID)
		}
	}
	if b.deleted.Files += len(going); !b.dry {
		err = b.tx.DeleteFiles(b.ctx, going)
	}
	return len(page) == filter.Limit, err
}

func (b *batch) allInForce(file uuid.UUID) (bool, error) {
	all, err := b.tx.VorgaengeOfFile(b.ctx, file, recordsPerBatch)
	if err != nil || len(all) == 0 {
		return false, err
	}
	standings, err := b.standings(all)
	return !slices.ContainsFunc(all, func(v *store.Vorgang) bool { return !standings[v.ID].inForce }), err
}

func (b *batch) restrictedRecords() (more bool, err error) {
	periods, cutoffs := ofRestricted(b.Config.Retention), map[string]time.Time{}
	for kind := range periods {
		cutoffs[string(kind)] = periods.cutoff(kind, b.now)
	}
	ids, err := b.tx.OldRestrictedRecords(b.ctx, b.party.ID, cutoffs, b.position.record, recordsPerBatch)
	if err != nil || len(ids) == 0 {
		return false, err
	}
	if b.position.record, b.deleted.RestrictedRecords = ids[len(ids)-1], b.deleted.RestrictedRecords+len(ids); !b.dry {
		err = b.tx.DeleteRestrictedRecords(b.ctx, ids)
	}
	return len(ids) == recordsPerBatch, err
}

// register deletes what has ended, and a location as a whole with the party's last role there. Its position after counts the locations
// that keep an early part of an assignment, since no history may hold the ID of one.
func (b *batch) register() (more bool, err error) {
	old := b.old(Register)
	if old.Cutoff.IsZero() {
		return false, nil
	}
	ids, err := b.tx.OldLocations(b.ctx, old, b.location)
	ended := func(p register.Period) bool { return !p.To.IsZero() && p.To.Before(old.Cutoff) }
	read := b.tx.LockLocation
	if b.dry {
		read = b.tx.Location
	}
	for i := 0; i < len(ids) && err == nil; i++ {
		b.location = ids[i]
		before, failure := read(b.ctx, b.party.ID, ids[i])
		if err = vorgang.IgnoreNotFound(failure); failure != nil {
			continue // a Messlokation may have gone with its Marktlokation
		}
		l := before.Clone()
		l.Assignments = nil
		for _, a := range before.Assignments {
			if goes, err := b.endsBefore(before, a, old.Cutoff); err != nil {
				return false, err
			} else if !goes {
				l.Assignments = append(l.Assignments, a)
			}
		}
		l.Versions = slices.DeleteFunc(l.Versions, func(v register.Version) bool { return ended(v.Period) })
		whole := hasRoleAt(b.party, before) && !hasRoleAt(b.party, l) || len(l.Assignments)+len(l.Versions) == 0
		if whole {
			l.Assignments, l.Versions = nil, nil
			b.deleted.Locations++
		}
		if slices.ContainsFunc(l.Assignments, func(a register.Assignment) bool { return ended(a.Period) }) {
			b.after++ // OldLocations lists it again
		}
		b.deleted.Assignments += len(before.Assignments) - len(l.Assignments)
		b.deleted.Versions += len(before.Versions) - len(l.Versions)
		switch {
		case b.dry:
		case whole:
			err = deleteLocation(b.ctx, b.tx, b.party, before)
		case len(l.Assignments)+len(l.Versions) < len(before.Assignments)+len(before.Versions):
			err = b.tx.SaveLocation(b.ctx, l)
		}
	}
	return len(ids) == old.Limit, err
}

// changes forgets the earlier customers that a Vorgang in force has displaced.
func (b *batch) changes() (more bool, err error) {
	old := b.old(Register)
	if old.Cutoff.IsZero() {
		return false, nil
	}
	ids, err := b.tx.OldChanges(b.ctx, old)
	if err != nil || len(ids) == 0 {
		return false, err
	}
	if b.after = ids[len(ids)-1]; !b.dry {
		err = b.tx.ForgetReplaced(b.ctx, ids)
	}
	return len(ids) == old.Limit, err
}

func (b *batch) events() (more bool, err error) {
	old := b.old(Events)
	if old.Cutoff.IsZero() {
		return false, nil
	}
	ids, err := b.tx.OldEvents(b.ctx, old, b.delivered)
	if err != nil || len(ids) == 0 {
		return false, err
	}
	if b.after, b.deleted.Events = ids[len(ids)-1], b.deleted.Events+len(ids); !b.dry {
		err = b.tx.DeleteEvents(b.ctx, ids)
	}
	return len(ids) == old.Limit, err
}

// leftovers deletes what belongs to no Vorgang and no file.
func (b *batch) leftovers() (more bool, err error) {
	old := b.old(Messages)
	var unsent []uuid.UUID
	if !old.Cutoff.IsZero() {
		unsent, err = b.tx.OldUnsent(b.ctx, old)
	}
	if b.deleted.Messages += len(unsent); err != nil || b.dry {
		return false, err
	}
	if err = b.tx.DeleteMessages(b.ctx, unsent); err == nil && !old.Cutoff.IsZero() {
		err = b.tx.DeleteStrayRows(b.ctx)
	}
	if err != nil {
		return false, err
	}
	return false, b.tx.DeleteSpentPeople(b.ctx, b.party.ID)
}
