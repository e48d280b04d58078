// Package edition finds the rule books that a user means by a version, a format version, a message type or several of these.
package edition

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// Choice is the books that fit what a user typed.
type Choice struct {
	// Name is what was typed, in its proper spelling.
	Name  string
	Books []ahb.Book
	// Format is the format version, if one was named.
	Format string
}

// Find reads words such as G1.2, 2.8e-FV2604, FV2610, INVOIC and gas, in any case. A book must fit each of them.
// A version that several editions share is the name of the newest, unless a format version stands beside it.
func Find(typed string) (Choice, error) {
	words := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(" :/_,-", r) })
	c, all := Choice{Books: ahb.Editions()}, ahb.Editions()
	for _, word := range words {
		if format := strings.ToUpper(word); !formatStart(all, format).IsZero() {
			c.Format = format
		}
	}
	for i, word := range words {
		known := false
		for _, b := range all {
			if name := c.spelling(all, b, word); name != "" {
				known, words[i] = true, name
			}
		}
		if !known {
			return c, fmt.Errorf("there is no edition %q; name a format version (%s), a type, or an edition that 'makoflow rules' lists",
				word, strings.Join(Formats(), ", "))
		}
		c.Books = slices.DeleteFunc(c.Books, func(b ahb.Book) bool { return c.spelling(all, b, word) == "" })
	}
	if c.Name = strings.Join(words, " "); len(c.Books) == 0 {
		return c, fmt.Errorf("no rule book is all of %s; 'makoflow rules' lists them", strings.Join(words, ", "))
	}
	if name := c.Books[0].Edition; strings.EqualFold(name, strings.TrimSpace(typed)) {
		c.Name = name
	}
	return c, nil
}

// spelling is the word as a book has it, or empty if the book does not fit it.
func (c Choice) spelling(all []ahb.Book, b ahb.Book, word string) string {
	names := []string{b.Edition, b.Type, string(b.Sparte)}
	if b.Sparte == "" {
		names = append(names, string(ahb.Gas), string(ahb.Strom))
	}
	if c.Format != "" {
		if names = append(names, b.Version); inForce(b, formatStart(all, c.Format)) {
			names = append(names, c.Format)
		}
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, word) }); i >= 0 {
		return names[i]
	}
	return ""
}

// Has reports whether a table is in one of the books.
func (c Choice) Has(t *ahb.Table) bool {
	return slices.ContainsFunc(c.Books, func(b ahb.Book) bool { return b.Type == t.Type && b.Edition == t.Edition })
}

// Of lists the books that could take the place of another: those of its type and Sparte.
func (c Choice) Of(other ahb.Book) []ahb.Book {
	return slices.DeleteFunc(slices.Clone(c.Books), func(b ahb.Book) bool { return b.Type != other.Type || b.Sparte != other.Sparte })
}

// OnePerType refuses a choice that leaves open which edition of some type is meant.
func (c Choice) OnePerType() error {
	for _, b := range c.Books {
		if same := c.Of(b); len(same) > 1 {
			return fmt.Errorf("%q may mean %s; name an edition or a format version too", c.Name, Titles(same))
		}
	}
	return nil
}

// OneTime refuses a version that means books of several types which were never in force together.
func (c Choice) OneTime() error {
	latest := slices.MaxFunc(c.Books, func(a, b ahb.Book) int { return a.From.Compare(b.From) })
	if slices.ContainsFunc(c.Books, func(b ahb.Book) bool { return !inForce(b, latest.From) }) {
		return fmt.Errorf("%q may mean %s; name the type too, as in %s:%s", c.Name, Titles(c.Books), latest.Type, latest.Edition)
	}
	return nil
}

// Titles names books for a user.
func Titles(books []ahb.Book) string {
	titles := make([]string, len(books))
	for i, b := range books {
		titles[i] = b.Type + " " + b.Edition
	}
	return strings.Join(titles, ", ")
}

func inForce(b ahb.Book, t time.Time) bool {
	return !t.Before(b.From) && (b.Until.IsZero() || t.Before(b.Until))
}

// firstFormatYear is that of the first format version that we know by its name.
const firstFormatYear = 2023

// formatOf names the format version that begins at an instant. That of April has been put off twice.
func formatOf(start time.Time) string {
	switch year, month, _ := start.In(calendar.Berlin).Date(); {
	case year < firstFormatYear:
		return ""
	case month < time.October:
		return fmt.Sprintf("FV%02d04", year%100)
	default:
		return fmt.Sprintf("FV%02d10", year%100)
	}
}

// formatStart is the latest that a book of a format version begins, or zero for a name that is none.
func formatStart(all []ahb.Book, format string) (start time.Time) {
	for _, b := range all {
		if format != "" && formatOf(b.From) == format && b.From.After(start) {
			start = b.From
		}
	}
	return start
}

// Formats lists the format versions with which some book begins, the newest first.
func Formats() (formats []string) {
	for _, b := range ahb.Editions() {
		if format := formatOf(b.From); format != "" && !slices.Contains(formats, format) {
			formats = append(formats, format)
		}
	}
	slices.Sort(formats)
	slices.Reverse(formats)
	return formats
}

// FormatsOf lists those in which a book is in force.
func FormatsOf(b ahb.Book) []string {
	all := ahb.Editions()
	return slices.DeleteFunc(Formats(), func(format string) bool { return !inForce(b, formatStart(all, format)) })
}

// IsDated reports whether several editions have a version, so that the date of a message decides between them.
func IsDated(messageType, version string) bool {
	return slices.ContainsFunc(ahb.Editions(), func(b ahb.Book) bool {
		return b.Type == messageType && b.Version == version && b.Edition != version
	})
}
