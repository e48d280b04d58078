package app

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/internal/directory"
)

// LoadPartners puts the stored partners in force, and warns of each that differs from the file's entry or no longer fits the file.
func (a *App) LoadPartners(ctx context.Context) error {
	if err := a.Service.RefreshPartners(ctx); err != nil {
		return err
	}
	stored, err := directory.New(a.Service).Stored(ctx)
	for _, p := range stored {
		if len(p.Differences) > 0 {
			a.Service.Log.Warn("a stored partner takes the place of the configuration's", "partner", p.ID, "differs", p.Differences)
		}
		for _, problem := range p.Problems {
			a.Service.Log.Warn("a stored partner does not fit the configuration", "partner", p.ID, "key", problem.Field,
				"problem", problem.Message)
		}
	}
	return err
}

func (a *App) inspectPartners(ctx context.Context) (string, error) {
	stored, err := directory.New(a.Service).Stored(ctx)
	note := fmt.Sprint(len(stored))
	for _, p := range stored {
		if len(p.Differences) > 0 {
			note += fmt.Sprintf("\n  %s takes the place of the file's entry, and differs in %s", p.ID, strings.Join(p.Differences, ", "))
		}
		for _, problem := range p.Problems {
			err = errors.Join(err, fmt.Errorf("%s: %s: %s", p.ID, problem.Field, problem.Message))
		}
	}
	return note, err
}
