package vorgang

import "github.com/makoflow/makoflow/internal/store"

func (w *work) passSeriesOn(v *store.Vorgang, receiver string, version *store.SeriesVersion) error {
	return nil
}
