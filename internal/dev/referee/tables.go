package referee

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"time"
)

// Tables are the use cases and code lists of the reference data. Each is read when it is first needed. Goroutines may share them.
type Tables struct {
	files    fs.FS
	versions []formatVersion
	*cache
}

type cache struct {
	mutex   sync.Mutex
	tables  map[string]*node
	books   map[string]*book
	answers map[string]answerList
}

type formatVersion struct {
	Name      string            `json:"format_version"`
	ValidFrom string            `json:"valid_from"`
	MIG       map[string]string `json:"mig"`
}

// OpenTables opens the folder edi-energy of the reference data.
func OpenTables(dir string) (*Tables, error) {
	t := &Tables{files: os.DirFS(dir), cache: &cache{tables: map[string]*node{}, books: map[string]*book{}}}
	var index struct {
		Versions []formatVersion `json:"format_versions"`
	}
	if err := read(t.files, "format-versions.json", &index); err != nil {
		return nil, fmt.Errorf("open the tables in %s: %w", dir, err)
	}
	t.versions = index.Versions
	return t, t.readAnswerLists()
}

// Of has the tables of one format version, such as FV2604, and judges by them whatever the date of a message.
func (t *Tables) Of(version string) *Tables {
	others := func(v formatVersion) bool { return v.Name != version }
	return &Tables{t.files, slices.DeleteFunc(slices.Clone(t.versions), others), t.cache}
}

func read[T any](files fs.FS, name string, into *T) error {
	text, err := fs.ReadFile(files, name)
	if err == nil {
		err = json.Unmarshal(text, into)
	}
	if err != nil {
		return fmt.Errorf("read %s: %w", name, err)
	}
	return nil
}

// folder holds the tables of a message's edition, and is empty if there are none. Where format versions share an edition, the
// German day on which the message was made decides.
func (t *Tables) folder(m message, made time.Time) (folder string) {
	if t == nil {
		return ""
	}
	kind := m.kind()
	if kind == "UTILMD" && strings.HasPrefix(m.version(), "G") {
		kind += "_Gas"
	} else if kind == "UTILMD" {
		kind += "_Strom"
	}
	for _, v := range t.versions {
		if m.version() == "" || v.MIG[kind] != m.version() || (folder != "" && v.ValidFrom > made.In(berlin).Format(time.DateOnly)) {
			continue
		}
		if _, err := fs.Stat(t.files, path.Join("ahb", v.Name, kind, "conditions.json")); err == nil {
			folder = path.Join("ahb", v.Name, kind)
		}
	}
	return folder
}

// table returns nil if the edition has none of this name.
func (t *Tables) table(folder, name string) (*node, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	file := folder + "/" + name + ".json"
	if root, known := t.tables[file]; known {
		return root, nil
	}
	var source struct{ Lines []line }
	if err := read(t.files, file, &source); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	if t.books[folder] == nil {
		b := newBook(path.Base(folder))
		if err := read(t.files, folder+"/conditions.json", b); err != nil {
			return nil, err
		}
		t.books[folder] = b
	}
	root, err := plant(source.Lines, t.books[folder])
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	t.tables[file] = root
	return root, nil
}
