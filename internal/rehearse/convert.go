// Package rehearse builds messages again under another edition, and tells what that would change.
package rehearse

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Kind says what a change of edition does to a Vorgang.
type Kind string

// The kinds of effect.
const (
	Refused  Kind = "refused"   // the new edition does not take it as it is
	NewField Kind = "new_field" // the new edition requires a field that the message lacks
	Dropped  Kind = "dropped"   // the new edition has no place for a value
	Invalid  Kind = "invalid"   // it has a fault in its own edition already
)

// Effect is one thing that happens to one Vorgang.
type Effect struct {
	Kind           Kind
	PID            string
	Vorgangsnummer string
	Field          string // without the indexes of lists
	Code           string
	Text           string
}

// Edition finds the name of an edition, however it was typed.
func Edition(typed string) (string, error) {
	var known []string
	for _, book := range ahb.Books() {
		if strings.EqualFold(book.Version, strings.TrimSpace(typed)) {
			return book.Version, nil
		}
		known = append(known, book.Version)
	}
	slices.Sort(known)
	return "", fmt.Errorf("there is no edition %q; we know %s", typed, strings.Join(slices.Compact(known), ", "))
}

// concerns reports whether an edition is one of this message's type and Sparte.
func concerns(edition string, h ahb.Header) bool {
	books := ahb.Books()
	own := slices.IndexFunc(books, func(b ahb.Book) bool { return b.Type == h.Type && b.Version == h.Version })
	return slices.ContainsFunc(books, func(b ahb.Book) bool {
		return b.Version == edition && b.Type == h.Type && (own < 0 || books[own].Sparte == b.Sparte)
	})
}

// Outcome counts the Vorgänge of one file, and lists what happens to them.
type Outcome struct {
	Rebuilt   int // Vorgänge that the edition concerns
	Unchanged int // those of them with no effect
	Others    int // of other types
	Effects   []Effect
}

// Convert writes an interchange in another edition. What it writes is a whole file only if every
// effect is of the kind Dropped, and no Vorgang is of another type.
func Convert(out io.Writer, in io.Reader, edition string) (o Outcome, err error) {
	var (
		decoder = ahb.NewDecoder(in, ahb.Options{})
		encoder *ahb.Encoder
		message = -1
	)
	for {
		entry, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return o, err
		}
		if !concerns(edition, entry.Header) {
			o.Others++
			continue
		}
		if encoder == nil {
			encoder = ahb.NewEncoder(out, decoder.Document(), ahb.Options{})
		}
		if entry.Header.Index != message {
			message = entry.Header.Index
			// An envelope that cannot be built fails each Vorgang in turn.
			_ = encoder.Begin(ahb.Message{Type: entry.Header.Type, Version: edition, Reference: entry.Header.Reference})
		}
		effects, err := rebuild(encoder, entry, edition)
		if err != nil {
			return o, err
		}
		if o.Rebuilt++; len(effects) == 0 {
			o.Unchanged++
		}
		o.Effects = append(o.Effects, effects...)
	}
	if report := decoder.Report(); !report.SyntaxOK && o.Others == 0 {
		o.Unchanged, o.Effects = 0, []Effect{{Kind: Invalid, Text: "the file has a syntax error"}}
	}
	if encoder == nil || slices.ContainsFunc(o.Effects, func(e Effect) bool { return e.Kind != Dropped }) {
		return o, nil
	}
	return o, encoder.Close()
}

var listIndex = regexp.MustCompile(`\[\d+\]`)

func rebuild(encoder *ahb.Encoder, e ahb.Entry, edition string) (effects []Effect, err error) {
	add := func(kind Kind, field, code, text string) {
		effect := Effect{kind, e.PID, e.Vorgangsnummer, listIndex.ReplaceAllString(field, "[]"), code, text}
		if !slices.ContainsFunc(effects, func(o Effect) bool { return o.Kind == kind && o.Field == effect.Field && o.Code == code }) {
			effects = append(effects, effect)
		}
	}
	target, ok := ahb.Lookup(edition, e.PID)
	switch {
	case e.Table == nil:
		add(Invalid, "", "", "we have no table for it in "+e.Header.Type+" "+e.Header.Version)
		return effects, nil
	case !ok || target.Type != e.Header.Type:
		add(Refused, "", "", edition+" has no "+e.PID)
		return effects, nil
	}
	data := fields.Overlay(e.Header.Data, e.Data)
	kept, dropped := target.Project(data)
	_, err = encoder.Encode(ahb.Vorgang{PID: e.PID, Vorgangsnummer: e.Vorgangsnummer, Data: kept})
	refusal, refused := errors.AsType[*ahb.InvalidError](err)
	if err != nil && !refused {
		return nil, err
	}
	if refused {
		for _, f := range refusal.Findings {
			lost := slices.IndexFunc(dropped, func(path string) bool { return path == f.Field })
			switch {
			case f.Severity != ahb.SeverityError:
			case ownFault(e, f.Field) != nil:
				add(Invalid, f.Field, f.Code, f.Text)
			case lost >= 0:
				add(Refused, f.Field, f.Code, edition+" does not permit its value, and requires one")
			case f.Code == "Z29" || f.Code == edifact.CodeMissing.String():
				add(NewField, f.Field, f.Code, f.Text)
			default:
				add(Refused, f.Field, f.Code, f.Text)
			}
			if lost >= 0 && f.Severity == ahb.SeverityError {
				dropped = slices.Delete(dropped, lost, lost+1)
			}
		}
	}
	incomplete := slices.ContainsFunc(effects, func(e Effect) bool { return e.Kind == NewField })
	for _, path := range dropped {
		switch fault := ownFault(e, path); {
		case fault != nil:
			add(Invalid, path, fault.Code, fault.Text)
		case !hasField(target.Fields(), listIndex.ReplaceAllString(path, "[]")):
			add(Dropped, path, "", edition+" has no place for it")
		case !incomplete: // otherwise its condition may only wait for the new field
			add(Dropped, path, "", edition+" does not permit it in this case")
		}
	}
	return effects, nil
}

// ownFault is the error that a field has in the message's own edition, or nil.
func ownFault(e ahb.Entry, field string) *ahb.Finding {
	if i := slices.IndexFunc(e.Findings, func(f ahb.Finding) bool { return f.Severity == ahb.SeverityError && f.Field == field }); i >= 0 {
		return &e.Findings[i]
	}
	return nil
}

func hasField(all []ahb.Field, path string) bool {
	return slices.ContainsFunc(all, func(f ahb.Field) bool {
		return strings.TrimSuffix(f.Path, "[]") == strings.TrimSuffix(path, "[]") || hasField(f.Fields, path)
	})
}
