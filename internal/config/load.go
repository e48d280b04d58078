package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/sheet"
)

// Load reads a configuration file, however it was saved. It refuses a key that it does not know.
func Load(path string) (*Config, error) { return load(path, nil) }

func load(path string, unset map[string]string) (*Config, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(text, path, unset)
}

// Parse reads a configuration from YAML text.
func Parse(text []byte) (*Config, error) { return parse(text, "configuration", nil) }

func parse(text []byte, file string, unset map[string]string) (*Config, error) {
	c := &Config{source: source{file: file, places: map[string]place{}, written: map[string]string{}, unset: unset}}
	var document yaml.Node
	yamlDecoder := yaml.NewDecoder(sheet.Text(bytes.NewReader(text)))
	err := yamlDecoder.Decode(&document)
	if errors.Is(err, io.EOF) {
		return c, nil
	}
	if err == nil {
		err = document.Decode(new(any)) // finds repeated keys, and aliases that never end
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var second yaml.Node
	if err := yamlDecoder.Decode(&second); err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w", file, err)
	} else if err == nil && second.Content[0].ShortTag() != nullTag {
		return nil, fmt.Errorf("%s:%d: a second YAML document starts here; remove the ---", file, second.Line)
	}
	d := decoder{problems{source: c.source}}
	d.decode("", document.Content[0], reflect.ValueOf(c).Elem())
	if c.PartnersFile != "" {
		if err := d.loadPartners(c); err != nil {
			d.add("partnersFile", "%v", err)
		}
	}
	if err := d.err(); err != nil {
		return nil, err
	}
	return c, nil
}

// Path makes a path of the configuration absolute. A relative one starts at the file's folder.
func (c *Config) Path(path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	path = filepath.Join(filepath.Dir(c.source.file), path)
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// UnmarshalYAML reads a date as 2027-05-07 or 07.05.2027.
func (d *Date) UnmarshalYAML(node *yaml.Node) (err error) {
	for _, layout := range []string{time.DateOnly, "2.1.2006"} {
		if d.Time, err = time.ParseInLocation(layout, node.Value, calendar.Berlin); err == nil {
			return calendar.CheckRange(d.Time)
		}
	}
	return fmt.Errorf("%q is not a date such as 2027-05-07", node.Value)
}

// UnmarshalYAML keeps each scalar as it was written, so that 01234 and 0.10 lose no digit.
func (f *Fields) UnmarshalYAML(node *yaml.Node) error {
	data, ok := generic(node).(ahb.Data)
	if !ok {
		return errors.New("must be field names with values")
	}
	*f = Fields(data)
	return nil
}

func generic(node *yaml.Node) any {
	switch node.Kind {
	case yaml.AliasNode:
		return generic(node.Alias)
	case yaml.MappingNode:
		data := ahb.Data{}
		for name, value := range members(node) {
			data[name.Value] = generic(value)
		}
		return data
	case yaml.SequenceNode:
		items := make([]any, len(node.Content))
		for i, item := range node.Content {
			items[i] = generic(item)
		}
		return items
	}
	var flag bool
	if node.ShortTag() == "!!bool" && node.Decode(&flag) == nil {
		return flag
	}
	return node.Value
}
