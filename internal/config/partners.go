package config

import (
	"encoding"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/sheet"
)

// partnerAliases are the headers that people give to a partner's settings.
var partnerAliases = map[string][]string{
	"id": {"MP-ID", "Marktpartner-ID", "Codenummer"}, "name": {"Firma", "Unternehmen"}, "role": {"Rolle", "Marktrolle"},
	"editions": {"edition"},
}

// roleWords are the roles as they are written out.
var roleWords = map[string]string{
	"LIEFERANT": "LF", "NETZBETREIBER": "NB", "VNB": "NB", "MESSSTELLENBETREIBER": "MSB", "BILANZKREISVERANTWORTLICHER": "BKV",
	"BILANZKOORDINATOR": "BIKO", "ÜBERTRAGUNGSNETZBETREIBER": "UENB", "ÜNB": "UENB", "MARKTGEBIETSVERANTWORTLICHER": "MGV",
	"KAPAZITÄTSNUTZER": "KN", "SUPPLIER": "LF", "GRID OPERATOR": "NB", "METER OPERATOR": "MSB", "BALANCE RESPONSIBLE PARTY": "BKV",
	"BALANCING COORDINATOR": "BIKO", "TRANSMISSION SYSTEM OPERATOR": "UENB", "MARKET AREA MANAGER": "MGV", "CAPACITY USER": "KN",
}

// sparteWords are the Sparten as others call them.
var sparteWords = map[string]string{"erdgas": "gas", "power": "strom", "electricity": "strom"}

// setting is one value of a partner, which a column can hold.
type setting struct {
	key   string // such as transport.folder
	index []int
}

func settingsOf(t reflect.Type, parent setting) (settings []setting) {
	for field := range t.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		s := setting{strings.TrimPrefix(parent.key+"."+name, "."), slices.Concat(parent.index, field.Index)}
		switch kind := field.Type.Kind(); {
		case name == "" || name == "-" || kind == reflect.Map:
		case kind == reflect.Struct && !reflect.PointerTo(field.Type).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
			settings = append(settings, settingsOf(field.Type, s)...)
		default:
			settings = append(settings, s)
		}
	}
	return settings
}

// IgnoredColumns lists those of the partners' file that are no setting. A misspelt one is among them, so they are to be shown.
func (c *Config) IgnoredColumns() []string { return c.ignoredColumns }

// loadPartners adds the partners of the CSV file. Each is then checked as if it stood in the list.
func (d *decoder) loadPartners(c *Config) error {
	path := c.Path(c.PartnersFile)
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	settings := settingsOf(reflect.TypeFor[Partner](), setting{})
	columns := make([]sheet.Column, len(settings))
	for i, s := range settings {
		columns[i] = sheet.Column{Name: s.key, Aliases: partnerAliases[s.key], Required: s.key == "id" || s.key == "role"}
		if short, ok := strings.CutPrefix(s.key, "transport."); ok {
			columns[i].Aliases = []string{short}
		}
	}
	rows, err := sheet.NewReader(file, columns...)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	c.ignoredColumns = rows.Unknown()
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		key := fmt.Sprintf("partners[%d]", len(c.Partners))
		d.places[key] = place{path, row.Line}
		var partner Partner
		for _, s := range settings {
			d.cell(key+"."+s.key, row, s.key, reflect.ValueOf(&partner).Elem().FieldByIndex(s.index))
		}
		c.Partners = append(c.Partners, partner)
	}
}

func (d *decoder) cell(key string, row sheet.Row, column string, target reflect.Value) {
	text := row.Text(column)
	var err error
	switch {
	case text == "":
		return
	case column == "id":
		text, err = row.ID(column)
	case column == "role":
		if text = strings.ToUpper(text); roleWords[text] != "" {
			text = roleWords[text]
		}
	case column == "sparte":
		if text = strings.ToLower(text); sparteWords[text] != "" {
			text = sparteWords[text]
		}
	case target.Kind() == reflect.Bool:
		var flag bool
		flag, err = row.Bool(column)
		text = strconv.FormatBool(flag)
	}
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		d.add(key, "%s", fault.Text)
		return
	}
	node := &yaml.Node{Kind: yaml.ScalarNode, Value: text}
	if target.Kind() == reflect.Slice {
		node = &yaml.Node{Kind: yaml.SequenceNode}
		for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,;", r) }) {
			node.Content = append(node.Content, &yaml.Node{Kind: yaml.ScalarNode, Value: item})
		}
	}
	d.value(key, node, target)
}
