package check

import (
	"bytes"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/say"
)

// checkSyntax judges a component that is none of its codes by the MIG. It turns the decimal mark of a number into a point.
func (c *Checker) checkSyntax(i int32, e *book.Element, component int, v []byte) {
	if len(e.Codes) == 0 && c.wellFormed(&e.Format, v) {
		return
	}
	code, text := c.formatFault(&e.Format, v)
	if len(e.Codes) > 0 && !e.Open && !c.rules.Edition.Partial {
		code, text = edifact.CodeInvalidValue, say.Text{}
	}
	if code == 0 {
		return
	}
	c.Nodes[i].bad |= 1 << e.Index
	c.report(Fault{node: i, Kind: Invalid, Element: e, Level: Syntax, Code: code.String(), Value: string(v), Text: text,
		Position: [2]int{e.Element + 1, component + 1}})
}

// wellFormed is the short way for a number that is written with a point already.
func (c *Checker) wellFormed(f *book.Format, v []byte) bool {
	if !f.Numeric || c.Env.Decimal != '.' {
		return false
	}
	digits, fault := c.readNumber(v)
	return fault == 0 && f.Shortest <= digits && digits <= f.Longest
}

func (c *Checker) formatFault(f *book.Format, v []byte) (edifact.Code, say.Text) {
	length := len(v)
	switch {
	case f.Numeric:
		var code edifact.Code
		if length, code = c.readNumber(v); code != 0 {
			return code, texts.T("format.not_a_number").With("value", Excerpt(string(v))).With("decimalMark", string(rune(c.Env.Decimal)))
		}
	case f.Alpha && bytes.ContainsAny(v, "0123456789"):
		return edifact.CodeCharacterType, texts.T("format.has_digits").With("value", Excerpt(string(v)))
	case length > f.Longest || f.Shortest > 0:
		length = utf8.RuneCount(v)
	}
	switch {
	case length > f.Longest:
		return edifact.CodeTooLong, TooLong(length, f.Longest)
	case length < f.Shortest:
		return edifact.CodeTooShort, texts.T("format.too_short").WithInt("length", length).WithInt("least", f.Shortest)
	}
	return 0, say.Text{}
}

// TooLong is said of a value with too many characters.
func TooLong(length, most int) say.Text {
	return texts.T("format.too_long").WithInt("length", length).WithInt("most", most)
}

// readNumber counts the digits of a number, which are its length by ISO 9735.
func (c *Checker) readNumber(v []byte) (digits int, fault edifact.Code) {
	markAt := -1
	for k, b := range v {
		switch {
		case b-'0' < 10:
			digits++
		case b == '-' && k == 0 && len(v) > 1:
		case b != '.' && b != ',':
			return 0, edifact.CodeCharacterType
		case b != c.Env.Decimal || markAt >= 0 || k == len(v)-1:
			return 0, edifact.CodeDecimalNotation
		case digits == 0:
			return 0, edifact.CodeNoLeadingDigit
		default:
			markAt = k
		}
	}
	if markAt >= 0 {
		v[markAt] = '.'
	}
	return digits, 0
}

// checkExtras reports the components of segment i that the structure has no place for, as one fault.
func (c *Checker) checkExtras(i int32, extras []Extra) {
	n := &c.Nodes[i]
	layout := n.Variant.Layout
	for _, x := range extras {
		if layout == nil || x.Element < len(layout) && x.Component < layout[x.Element] {
			continue
		}
		f := Fault{node: i, Level: Syntax, Code: edifact.CodeTooManyParts.String(), Value: x.Value}
		if x.Element < len(layout) {
			f.Position = [2]int{x.Element + 1, x.Component + 1}
			f.Text = texts.T("structure.too_many_components").WithInt("most", layout[x.Element]).WithInt("element", x.Element+1)
		} else {
			f.Text = texts.T("structure.too_many_elements").WithInt("most", len(layout))
		}
		n.bad = ^uint64(0)
		c.report(f)
		return
	}
	if x := extras[0]; n.Variant.Tag != "UNB" {
		c.report(Fault{node: i, Kind: Surplus, Level: AHB, Warning: true, Value: x.Value, Position: [2]int{x.Element + 1, x.Component + 1},
			Text: texts.T("structure.unused_component").WithInt("element", x.Element+1).WithInt("component", x.Component+1)})
	}
}

// checkPID refuses a Prüfidentifikator that the edition does not have, as the MIG lists them as the codes of RFF+Z13.
func (c *Checker) checkPID(i int32, e *book.Element) {
	pid, edition := c.vorgang.pid, c.rules.Edition
	if pid == "" || c.Nodes[i].bad != 0 || c.rules.mayHave(pid) {
		return
	}
	c.Nodes[i].bad |= 1 << e.Index
	c.report(Fault{node: i, Kind: Invalid, Element: e, Level: Syntax, Code: edifact.CodeInvalidValue.String(), Value: pid, final: true,
		Text: texts.T("use_case.unknown_pid").With("value", Excerpt(pid)).With("type", edition.Type).With("version", edition.Version)})
}

// checkDecimals applies the limit that holds where a table names none (Allgemeine Festlegungen 6.0a, 2.18.1). No APERAK code
// stands for it, so only a sender is held to it.
func (c *Checker) checkDecimals(i int32, e *book.Element, v []byte) {
	const most = 3
	if _, fraction, _ := bytes.Cut(v, []byte(".")); len(fraction) > most {
		c.report(Fault{node: i, Kind: Invalid, Element: e, Level: AHB, Warning: !c.Env.Sending, Value: string(v), general: true,
			Text: texts.T("format.too_many_decimals").With("value", Excerpt(string(v))).WithInt("most", most)})
	}
}
