package store

import (
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// storable replaces the one character that jsonb cannot hold. Findings quote broken files, which may have it.
func storable(findings []ahb.Finding) []ahb.Finding {
	clean := make([]ahb.Finding, len(findings))
	for i, f := range findings {
		for _, text := range []*string{&f.Tag, &f.Message, &f.PID, &f.Vorgangsnummer, &f.Value, &f.Source, &f.Text} {
			*text = strings.ReplaceAll(*text, "\x00", "\uFFFD")
		}
		clean[i] = f
	}
	return clean
}
