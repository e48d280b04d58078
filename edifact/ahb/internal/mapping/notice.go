package mapping

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// NoticeAmount is the field of a notice period that holds its number, from 0 to MaxNotice.
const (
	NoticeAmount = "anzahl"
	MaxNotice    = 99
)

// NoticePart is a field of a notice period that has a word for each of its letters.
type NoticePart struct {
	Name, Letters string
	Words         []string
}

// NoticeParts gives the unit and the reference point of a notice period.
func NoticeParts() []NoticePart {
	return []NoticePart{
		{"einheit", value.NoticeUnits, []string{"tage", "wochen", "monate"}},
		{"bezugszeitpunkt", value.NoticeEnds, []string{"monatsende", "quartalsende", "halbjahresende", "jahresende", "termin",
			"rollierend"}},
	}
}

// IsNotice reports whether an element holds a notice period.
func (m *Mapper) IsNotice(e *book.Element) bool {
	format := FormatElement(e)
	if format == nil {
		return false
	}
	formats, _ := m.Codes(format)
	return slices.Equal(formats, []string{value.NoticeFormat})
}

// notice takes a notice period as ZZRB, or as an object of its three parts.
func (c *cleaner) notice(v any, path string) any {
	object, isObject := asObject(v)
	if !isObject {
		text, _ := asText(v)
		if text = strings.TrimSpace(text); text == "" {
			return nil
		}
		if _, ok := value.ReadDate([]byte(strings.ToUpper(text)), []byte(value.NoticeFormat)); ok {
			return strings.ToUpper(text)
		}
		return c.refuse(text, "Z35", path,
			texts.T("notice_period.unreadable").With("value", check.Excerpt(text)).WithText("form", check.Pattern(value.NoticeFormat)))
	}
	parts, faults := NoticeParts(), len(c.Faults)
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if name != NoticeAmount && !slices.ContainsFunc(parts, func(p NoticePart) bool { return p.Name == name }) {
			c.note(false, "", joinPath(path, name), texts.T("notice_period.unknown_field"))
		}
	}
	text, _ := asText(object[NoticeAmount])
	amount, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || amount < 0 || amount > MaxNotice {
		c.note(false, "Z35", joinPath(path, NoticeAmount), texts.T("notice_period.wrong_amount").WithInt("most", MaxNotice))
	}
	period := fmt.Sprintf("%02d", amount)
	for _, part := range parts {
		word, _ := asText(object[part.Name])
		if letter := part.letter(strings.TrimSpace(word)); letter != "" {
			period += letter
		} else {
			c.note(false, "Z35", joinPath(path, part.Name), texts.T("notice_period.wrong_word").WithList("choices", part.Words))
		}
	}
	if len(c.Faults) > faults {
		return nil
	}
	return period
}

// letter takes a word, its singular, or the letter itself.
func (p NoticePart) letter(given string) string {
	for i, word := range p.Words {
		letter := p.Letters[i : i+1]
		if strings.EqualFold(given, word) || strings.EqualFold(given, word[:len(word)-1]) || strings.EqualFold(given, letter) {
			return letter
		}
	}
	return ""
}
