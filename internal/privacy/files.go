package privacy

import (
	"bytes"
	"context"
	"io"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"
	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// findFiles adds to the named files those of whole Vorgänge, of earlier erasures, and of values that retention has deleted. Those that
// were not taken in are searched for the person.
func (f *finder) findFiles(h *holdings, named, whole []uuid.UUID) ([]*store.FileState, error) {
	ofValues, err := f.tx.ValueFiles(f.ctx, f.party.ID, h.spans)
	if err != nil {
		return nil, err
	}
	named = append(named, ofValues...)
	for _, c := range h.cards {
		named = append(named, c.Files...)
	}
	if h.names == nil && len(h.stays) == 0 {
		return f.tx.FileStates(f.ctx, f.party.ID, named, whole)
	}
	opaque, err := f.tx.OpaqueFiles(f.ctx, f.party.ID, f.processes(func(p *process.Process) bool {
		_, isList := rows.ListOf(p)
		return isList
	}))
	if err != nil {
		return nil, err
	}
	for _, file := range opaque {
		content := f.tx.ReadContent(f.ctx, file)
		if h.isIn(unpack.Reader(content, vorgang.MaxUnpacked), file.CreatedAt) {
			named = append(named, file.ID)
		}
		if err := content.Err(); err != nil {
			return nil, err
		}
	}
	return f.tx.FileStates(f.ctx, f.party.ID, named, whole)
}

// isIn searches a file, as far as it can be unpacked. It must have the person's full name, or one of their locations and a date in
// or soon after their time there. A name that others have too counts only beside a location.
func (p *person) isIn(content io.Reader, received time.Time) bool {
	const piece, overlap, aftermath = 1 << 16, 1 << 9, 3 // bytes, bytes, months
	var named, located bool
	buffer, kept := make([]byte, piece), 0
	for more := true; more; {
		n, err := io.ReadFull(content, buffer[kept:])
		read := buffer[:kept+n]
		for id, times := range p.times {
			if !bytes.Contains(read, []byte(id)) {
				continue
			}
			located = true
			lately := register.Period{From: received.AddDate(0, -aftermath, 0), To: received}
			if slices.ContainsFunc(times, lately.Overlaps) {
				return true
			}
		}
		spellings := []string{string(read)}
		if !utf8.Valid(read) {
			latin1, _ := charmap.ISO8859_1.NewDecoder().Bytes(read) // every byte has a letter
			spellings = append(spellings, string(latin1))
		}
		for _, n := range p.names {
			if slices.ContainsFunc(spellings, func(text string) bool { return n.placesIn(text) != nil }) {
				if named = true; p.namesakes == 0 && len(n.words) > 1 {
					return true
				}
			}
		}
		more, kept = err == nil, copy(buffer, read[max(len(read)-overlap, 0):])
	}
	return named && located
}

// FileReference names a raw file. Its bytes are in no report, since they may hold other people.
type FileReference struct {
	ID        uuid.UUID         `json:"id"`
	Direction process.Direction `json:"direction"`
	Partner   string            `json:"partner"`
	Reference string            `json:"reference"`
	Type      string            `json:"type"`
	CreatedAt time.Time         `json:"createdAt"`
	// RestrictedUntil is when a restricted one will be deleted.
	RestrictedUntil *time.Time `json:"restrictedUntil"`

	Seq int64 `json:"-"`
}

func (s *Service) reference(f store.FileState) FileReference {
	r := FileReference{f.ID, f.Direction, f.Partner, f.Reference, f.Type, f.CreatedAt, nil, f.Seq}
	if f.Custody == store.FileRestricted {
		r.RestrictedUntil = new(ofRestricted(s.Config.Retention).end(kindOfType(f.Type), f.CreatedAt))
	}
	return r
}

// RestrictedFiles lists those of a party, or of all of the actor's, newest first.
func (s *Service) RestrictedFiles(ctx context.Context, actor vorgang.Actor, party string, page store.Page) ([]FileReference, error) {
	files, err := s.Store.RestrictedFiles(ctx, actor.Narrow(party), page)
	all := make([]FileReference, len(files))
	for i, f := range files {
		all[i] = s.reference(store.FileState{
			ID: f.ID, Seq: f.Seq, Direction: f.Direction, Partner: f.Partner, Reference: f.Reference, Type: f.Type, CreatedAt: f.CreatedAt,
			Custody: f.Custody,
		})
	}
	return all, err
}

// OpenRestricted gives a restricted file for an audit or a court, and records who has asked for it.
func (s *Service) OpenRestricted(ctx context.Context, actor vorgang.Actor, id uuid.UUID) (*store.Interchange, error) {
	file, err := s.File(ctx, actor, id)
	if err != nil {
		return nil, err
	}
	if file.Custody != store.FileRestricted {
		return nil, vorgang.ErrNotFound
	}
	if err := actor.MayRead(&store.Interchange{Candidates: file.Candidates}); err != nil {
		return nil, err
	}
	return file, s.record(ctx, actor, EventFileRead, file.Party, id.String(), texts.T("personal_data.file_read"))
}
