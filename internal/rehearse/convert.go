// Package rehearse builds messages again under another edition, and tells what that would change.
package rehearse

import (
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Kind says what a change of edition does to a Vorgang.
type Kind string

// The kinds of effect.
const (
	Refused  Kind = "refused"   // the new edition does not take it as it is
	NewField Kind = "new_field" // the new edition requires a field that the message lacks
	Dropped  Kind = "dropped"   // the new edition has no place for a value
	Invalid  Kind = "invalid"   // it has a fault in its own edition already
	Redated  Kind = "redated"   // the edition depends on the message's date, which has to change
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

// IsLoss reports whether the Vorgang can be written all the same.
func (e Effect) IsLoss() bool { return e.Kind == Dropped || e.Kind == Redated }

// Outcome counts the Vorgänge of one file, and lists what happens to them.
type Outcome struct {
	Rebuilt   int // Vorgänge that the edition concerns
	Unchanged int // those of them with no effect
	Others    int // of other types
	Effects   []Effect
}

// Convert writes an interchange in another edition. What it writes is a whole file only if every
// effect is a loss, and no Vorgang is of another type.
func Convert(out io.Writer, in io.Reader, to Target) (o Outcome, err error) {
	var (
		decoder  = ahb.NewDecoder(in, to.Options)
		encoder  *ahb.Encoder
		message  = -1
		book     ahb.Book
		concerns bool
		date     time.Time
	)
	for {
		entry, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return o, err
		}
		begins := entry.Header.Index != message
		if message = entry.Header.Index; begins {
			book, concerns = to.bookFor(entry.Header)
			own := cmp.Or(fields.Time(entry.Header.Data, fields.Nachrichtendatum), decoder.Document().PreparedAt)
			if date = cmp.Or(to.Date, dateIn(book, own)); date.Equal(own) {
				date = time.Time{}
			}
		}
		if !concerns {
			o.Others++
			continue
		}
		if encoder == nil {
			envelope := decoder.Document()
			envelope.PreparedAt = cmp.Or(to.Date, process.Extended(envelope.PreparedAt, date))
			options := to.Options
			if !date.IsZero() {
				options.Partner = withSparteOfID(options.Partner) // what another date breaks, such as a due date, depends on the Sparte
			}
			encoder = ahb.NewEncoder(out, envelope, options)
		}
		if begins {
			// An envelope that cannot be built fails each Vorgang in turn.
			_ = encoder.Begin(ahb.Message{Type: book.Type, Version: book.Edition, Reference: entry.Header.Reference})
		}
		effects, err := to.rebuild(encoder, entry, book, date)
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
	if encoder == nil || to.trial || slices.ContainsFunc(o.Effects, func(e Effect) bool { return !e.IsLoss() }) {
		return o, nil
	}
	return o, encoder.Close()
}

var (
	listIndex = regexp.MustCompile(`\[\d+\]`)
	// wholeEntry is the path of a position or the like, which a message of the types withSums cannot do without.
	wholeEntry = regexp.MustCompile(`^\w+\[\d+\]$`)
	withSums   = []string{"INVOIC", "REMADV"}
)

// rebuild writes a Vorgang by a book, under a new date unless that is zero.
func (t Target) rebuild(encoder *ahb.Encoder, e ahb.Entry, book ahb.Book, date time.Time) (effects []Effect, err error) {
	add := func(kind Kind, field, code, text string) {
		effect := Effect{kind, e.PID, e.Vorgangsnummer, listIndex.ReplaceAllString(field, "[]"), code, text}
		if !slices.ContainsFunc(effects, func(o Effect) bool { return o.Kind == kind && o.Field == effect.Field && o.Code == code }) {
			effects = append(effects, effect)
		}
	}
	edition, target := book.Edition, tableIn(book, e.PID)
	switch {
	case e.Table == nil:
		add(Invalid, "", "", "we have no table for it in "+e.Header.Type+" "+e.Header.Version)
		return effects, nil
	case target == nil:
		add(Refused, "", "", edition+" has no "+e.PID)
		return effects, nil
	case !t.Date.IsZero() && !dateIn(book, t.Date).Equal(t.Date):
		add(Refused, fields.Nachrichtendatum, "", "a message of "+fields.Instant(t.Date)+" is not one of "+edition)
		return effects, nil
	}
	data := fields.Overlay(e.Header.Data, e.Data)
	if !date.IsZero() {
		if data[fields.Nachrichtendatum] = fields.Instant(date); t.Date.IsZero() && !t.trial {
			add(Redated, fields.Nachrichtendatum, "",
				"the editions share the version "+book.Version+" and differ by date, so it becomes "+fields.Instant(date))
		}
	}
	kept, dropped := project(target, data, e.Findings)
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
			case !date.IsZero() && followsFromDate(f, e.Table, target):
				if !t.trial {
					add(Refused, f.Field, f.Code, f.Text+", now that the message has another date")
				}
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
		_, hasPlace := fieldAt(target.Fields(), listIndex.ReplaceAllString(path, "[]"))
		switch fault := ownFault(e, path); {
		case fault != nil:
			add(Invalid, path, fault.Code, fault.Text)
		case slices.Contains(withSums, book.Type) && wholeEntry.MatchString(path):
			add(Refused, path, "", edition+" does not permit "+path+", and without it the sums would be wrong")
		case !hasPlace:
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
