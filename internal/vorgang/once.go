package vorgang

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Key makes a start repeatable. Name and Hash are stored with the Vorgang, so the way in which a caller
// derives them must never change. The zero Key starts a new Vorgang each time.
type Key struct {
	Party string
	Name  string // unique among the party's Vorgänge
	Hash  string // of the request
	// Reused is the error for a name that has started another request.
	Reused func(earlier *store.Vorgang) error
}

// StartOnce is the one way to start a Vorgang under a key. It returns the Vorgang that the key has started before,
// or else stores the draft and has its workflow started. It asks for the draft only then, since a request that
// was valid yesterday must give the same Vorgang today.
//
// A draft that comes with problems and no error is stored as refused. Without a draft, nothing is started. Of two
// transactions with one key, the later loses on a unique index, and finds the winner when InTx runs it again.
func (w *Work) StartOnce(key Key, text say.Text, prepare func() (*Draft, error)) (v *store.Vorgang, fresh bool, err error) {
	if key.Name != "" {
		switch earlier, err := w.tx.VorgangByIdempotencyKey(w.Ctx, key.Party, key.Name); {
		case err == nil && earlier.BodyHash != key.Hash:
			return nil, false, key.Reused(earlier)
		case !errors.Is(err, ErrNotFound):
			return earlier, false, err
		}
	}
	d, err := prepare()
	if err != nil || d == nil {
		return nil, false, err
	}
	if key.Name != "" {
		d.IdempotencyKey, d.BodyHash = &key.Name, key.Hash
	}
	if d.ParentID == nil && !w.Config.Owns(d.Party, d.Process) {
		d.Warn("", texts.T("old_system.process_not_owned").With("process", d.Process))
	}
	if w.dry {
		return d.Vorgang, true, nil
	}
	return d.Vorgang, true, w.Launch(d, text)
}

// KeyField is the header in which a user names a key.
const KeyField = "Idempotency-Key"

// CheckKey refuses a user's key that could not be stored as it is.
func CheckKey(name string) error {
	var problems InvalidError
	CheckLabel(&problems, KeyField, name)
	return problems.OrNil()
}

// KeyOf is the Key for a request and the name that a user gave with it, which may be empty.
func (w *Work) KeyOf(p *process.Process, r Request, name string) (Key, error) {
	if err := CheckKey(name); err != nil || name == "" {
		return Key{}, err
	}
	party, err := w.kernel.PartyFor(w.Actor, strings.TrimSpace(r.Party), p.SentBy, p.Sparte)
	if err != nil {
		return Key{}, err
	}
	r.Party, r.Data = party.ID, w.kernel.hashed(p, r.Data)
	body, err := json.Marshal(r)
	if err != nil {
		return Key{}, fmt.Errorf("hash the request: %w", err)
	}
	return Key{Party: party.ID, Name: name, Hash: Digest(p.Name + string(body)), Reused: func(earlier *store.Vorgang) error {
		return Invalid(KeyField, texts.T("key.reused").With("vorgangId", earlier.ID.String()))
	}}, nil
}

// Digest hashes texts for a Key.
func Digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return hex.EncodeToString(sum[:])
}
