package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// Load reads a configuration file. It refuses a key that it does not know.
func Load(path string) (*Config, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	c, err := Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// Parse reads a configuration from YAML text.
func Parse(text []byte) (*Config, error) {
	var c Config
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(&c); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return &c, nil
}

// UnmarshalYAML reads a date as 2027-05-07 or 07.05.2027.
func (d *Date) UnmarshalYAML(node *yaml.Node) (err error) {
	for _, layout := range []string{time.DateOnly, "2.1.2006"} {
		if d.Time, err = time.ParseInLocation(layout, node.Value, calendar.Berlin); err == nil {
			return nil
		}
	}
	return fmt.Errorf("line %d: %q is not a date such as 2027-05-07", node.Line, node.Value)
}

// UnmarshalYAML keeps each scalar as it was written, so that 01234 and 0.10 lose no digit.
func (f *Fields) UnmarshalYAML(node *yaml.Node) error {
	data, ok := generic(node).(ahb.Data)
	if !ok {
		return fmt.Errorf("line %d: expected field names with values", node.Line)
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
		for i := 0; i+1 < len(node.Content); i += 2 {
			data[node.Content[i].Value] = generic(node.Content[i+1])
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
