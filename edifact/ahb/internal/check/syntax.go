package check

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// checkSyntax judges one component by the MIG. It turns the decimal mark of a number into a point.
func (c *Checker) checkSyntax(i int32, slot int, v []byte) {
	e := c.Nodes[i].Variant.SlotOwners[slot]
	if len(e.Codes) > 0 && listed(e.Codes, v) {
		return
	}
	code, text := c.formatFault(&e.Format, v)
	if len(e.Codes) > 0 && !e.Open && !c.rules.Edition.Partial {
		code, text = edifact.CodeInvalidValue, ""
	}
	if code == 0 {
		return
	}
	c.Nodes[i].bad |= 1 << e.Index
	c.report(Fault{node: i, Kind: Invalid, Element: e, Level: Syntax, Code: code.String(), Value: string(v), Text: text,
		Position: [2]int{e.Element + 1, e.Component + slot - e.Slot + 1}})
}

func (c *Checker) formatFault(f *book.Format, v []byte) (edifact.Code, string) {
	length := len(v)
	switch {
	case f.Numeric:
		var code edifact.Code
		if length, code = c.readNumber(v); code != 0 {
			return code, fmt.Sprintf("is %s, but must be a number such as 12 or 0%c5", Quote(string(v)), c.Env.Decimal)
		}
	case f.Alpha && bytes.ContainsAny(v, "0123456789"):
		return edifact.CodeCharacterType, fmt.Sprintf("is %s, but must hold no digits", Quote(string(v)))
	case length > f.Longest || f.Shortest > 0:
		length = utf8.RuneCount(v)
	}
	switch {
	case length > f.Longest:
		return edifact.CodeTooLong, fmt.Sprintf("has %d characters, but may have %d at most", length, f.Longest)
	case length < f.Shortest:
		return edifact.CodeTooShort, fmt.Sprintf("has %d characters, but must have %d", length, f.Shortest)
	}
	return 0, ""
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
			f.Text = fmt.Sprintf("has more than %d components in element %d; a colon in text needs the release character",
				layout[x.Element], x.Element+1)
		} else {
			f.Text = fmt.Sprintf("has more than %d data elements; a plus sign in text needs the release character", len(layout))
		}
		n.bad = ^uint64(0)
		c.report(f)
		return
	}
	if x := extras[0]; n.Variant.Tag != "UNB" {
		c.report(Fault{node: i, Kind: Surplus, Level: AHB, Warning: true, Value: x.Value, Position: [2]int{x.Element + 1, x.Component + 1},
			Text: fmt.Sprintf("has a value in element %d, component %d, which is not used; it is kept as surplus", x.Element+1,
				x.Component+1)})
	}
}

// checkPID refuses a Prüfidentifikator that the edition does not have, as the MIG lists them as the codes of RFF+Z13.
func (c *Checker) checkPID(i int32, e *book.Element) {
	pid, edition := c.vorgang.pid, c.rules.Edition
	if pid == "" || c.Nodes[i].bad != 0 || c.rules.mayHave(pid) {
		return
	}
	c.Nodes[i].bad |= 1 << e.Index
	c.report(Fault{node: i, Kind: Invalid, Element: e, Level: Syntax, Code: edifact.CodeInvalidValue.String(), Value: pid,
		Text: fmt.Sprintf("is %s, but %s %s has no such Prüfidentifikator", Quote(pid), edition.Type, edition.Version)})
}

// checkDecimals applies the limit that holds where a table names none (Allgemeine Festlegungen 6.0a, 2.18.1). No APERAK code
// stands for it, so only a sender is held to it.
func (c *Checker) checkDecimals(i int32, e *book.Element, v []byte) {
	const most = 3
	if _, fraction, _ := bytes.Cut(v, []byte(".")); len(fraction) > most {
		c.report(Fault{node: i, Kind: Invalid, Element: e, Level: AHB, Warning: !c.Env.Sending, Value: string(v),
			Text: fmt.Sprintf("is %s, but may have %d decimals at most", Quote(string(v)), most)})
	}
}
