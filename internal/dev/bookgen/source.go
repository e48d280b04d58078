package bookgen

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// position is an element and a component within a segment, both from 0.
type position [2]int

func (p position) compare(q position) int {
	if p[0] != q[0] {
		return p[0] - q[0]
	}
	return p[1] - q[1]
}

// The kinds of line in a source table.
const (
	kindGroup   = "group"
	kindSegment = "segment"
	kindElement = "element"
	kindCode    = "code"
)

// sourceLine is one row of a handbook table.
type sourceLine struct {
	Kind       string   `json:"kind"`
	Path       string   `json:"path"`
	Tag        string   `json:"segment"`
	Name       string   `json:"name"`
	Expr       string   `json:"expr"`
	Number     string   `json:"mig_nr"`
	Max        int      `json:"max_rep"`
	Element    string   `json:"element"`
	Pos        position `json:"pos"`
	Format     string   `json:"format"`
	Code       string   `json:"code"`
	Components int      `json:"components"`
	// Note says how the line was repaired.
	Note string `json:"note"`
}

// sourceTable is the table of one Prüfidentifikator, or of a use case that has none.
type sourceTable struct {
	PID       string       `json:"pid"`
	Type      string       `json:"message_type"`
	Version   string       `json:"mig_version"`
	Name      string       `json:"name"`
	Direction string       `json:"direction"`
	Lines     []sourceLine `json:"lines"`
}

// readTables reads every table in dir, in the order of the file names. A table
// without a Prüfidentifikator is known by its file name.
func readTables(dir string) ([]sourceTable, error) {
	files, err := filepath.Glob(filepath.Join(dir, "*.json"))
	if err != nil {
		return nil, err
	}
	var tables []sourceTable
	for _, file := range files {
		base := strings.TrimSuffix(filepath.Base(file), ".json")
		if base == "conditions" {
			continue
		}
		var t sourceTable
		if err := readJSON(file, &t); err != nil {
			return nil, err
		}
		if t.PID == "" {
			t.PID = useCaseName(base)
		}
		tables = append(tables, t)
	}
	if len(tables) == 0 {
		return nil, fmt.Errorf("%s holds no tables", dir)
	}
	return tables, nil
}

func useCaseName(file string) string {
	return strings.NewReplacer("_uebertragungsdatei", "-datei", "_", "-").Replace(strings.ToLower(file))
}

func readJSON[T any](file string, into *T) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}
