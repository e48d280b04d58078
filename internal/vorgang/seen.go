package vorgang

import (
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// ErrChangedMeanwhile refuses an action that was chosen before another one had taken effect.
var ErrChangedMeanwhile = Conflict(texts.T("action.changed_meanwhile"))

// Seen is how a Vorgang or file stood when a person chose what to do with it. It is compared under the row's lock, so that
// the second of two clerks does not overturn what the first did without having seen it. The zero value allows anything.
type Seen struct {
	Status process.Status // of a Vorgang
	Round  *int           // of a file
}

func (s Seen) checkVorgang(v *store.Vorgang) error {
	if s.Status != "" && s.Status != v.Status && !v.Status.Open() {
		return ErrChangedMeanwhile
	}
	return nil
}

func (s Seen) checkFile(file *store.Interchange) error {
	if s.Round != nil && *s.Round != file.Round {
		return ErrChangedMeanwhile
	}
	return nil
}
