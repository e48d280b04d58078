package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/step"
)

// Finding is the verdict on one thing that makoflow depends on.
type Finding struct {
	Subject string
	Note    string // what was found, if all is well
	Err     error
}

// Inspect tries the database, Temporal, the identity provider, the AS4 keys and the folders. It leaves them as they were but for
// the revocation lists that it fetches, and contacts no partner.
func (a *App) Inspect(ctx context.Context) (findings []Finding) {
	try := func(subject string, look func(context.Context) (string, error)) {
		ctx, cancel := context.WithTimeout(ctx, connectTime)
		defer cancel()
		note, err := look(ctx)
		findings = append(findings, Finding{subject, note, err})
	}
	try("database", func(ctx context.Context) (string, error) {
		return "the schema is up to date", a.Service.Store.Usable(ctx)
	})
	if findings[0].Err == nil {
		try("stored partners", a.inspectPartners)
		if a.Service.Config.AS4 != nil {
			try("as4", a.inspectAS4)
			try("nginx", a.inspectProxy)
		}
	}
	try("temporal", a.inspectTemporal)
	if a.Guard.Provider != nil {
		try("oidc", a.Guard.Provider.Inspect)
	}
	for _, folder := range a.Service.Config.Folders() {
		try(folder.Key, func(context.Context) (string, error) {
			note, err := inspectFolder(folder.Path)
			if isNew(folder) {
				note += "; " + notOfOldSystem
			}
			return note, err
		})
	}
	return findings
}

func (a *App) inspectTemporal(ctx context.Context) (string, error) {
	t := a.Service.Config.Temporal
	note := fmt.Sprintf("namespace %s at %s", t.Namespace, t.Address)
	missing, err := namespace.Missing(ctx, a.Temporal, t.Namespace, slices.Concat(step.Attributes, step.OptionalAttributes))
	if len(missing) > 0 {
		note += "; it lacks search attributes, which a worker registers if it may. If not:\n  " + missing.Command(t.Namespace)
	}
	return note, err
}

// inspectFolder writes to a folder, or to the one that it would be made in.
func inspectFolder(path string) (string, error) {
	for folder, note := path, path; ; folder, note = filepath.Dir(folder), path+" will be made" {
		probe, err := os.CreateTemp(folder, ".makoflow-check-*.tmp") // a name that gateways and the inbox pass over
		if err == nil {
			return note, errors.Join(probe.Close(), os.Remove(probe.Name()))
		}
		if !errors.Is(err, fs.ErrNotExist) || folder == filepath.Dir(folder) {
			return "", fmt.Errorf("cannot write to %s: %w", folder, errors.Unwrap(err))
		}
	}
}

const notOfOldSystem = "the old system cannot be using a folder that did not exist: check its name"

// isNew reports whether a folder of the old system is missing.
func isNew(folder config.Folder) bool {
	_, err := os.Stat(folder.Path)
	return folder.OfOldSystem && errors.Is(err, fs.ErrNotExist)
}
