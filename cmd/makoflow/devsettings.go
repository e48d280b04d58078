//go:build !nodev

package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/makoflow/makoflow/internal/config"
)

// settingsFile, in dev's data folder, tells other commands with which flags dev was last started.
const settingsFile = "settings.json"

type devSettings struct {
	Config    string   `json:"config,omitempty"`
	Deadlines []string `json:"deadlines,omitempty"`
	AS4       bool     `json:"as4,omitempty"`
}

func noteSettings(flags devFlags) (err error) {
	settings := devSettings{Deadlines: flags.deadlines, AS4: flags.as4}
	if flags.config != "" {
		if settings.Config, err = filepath.Abs(flags.config); err != nil {
			return err
		}
	}
	text, err := json.Marshal(settings)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(flags.data, settingsFile), text, 0o600)
}

// runningDevConfig is the configuration of the dev in a data folder, unless the flags name another file.
func runningDevConfig(flags devFlags) (*config.Config, error) {
	var settings devSettings
	path := filepath.Join(flags.data, settingsFile)
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &settings)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	flags.config, flags.deadlines, flags.as4 = cmp.Or(flags.config, settings.Config), settings.Deadlines, settings.AS4
	return devConfig(flags)
}
