package sheet

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/makoflow/makoflow/internal/unit"
)

// Content is what the cells of a column hold. It decides what a remark in the header may say.
type Content uint8

// The kinds of content.
const (
	Words      Content = iota
	Quantities         // the header may name a unit
	Times              // the header may name a zone
	Ends               // times that end a period, and no longer belong to it
	LastDays           // like Ends, but the header may say that the day still belongs to it; see [Reader.Includes]
	Prices             // the header may name a unit such as ct/kWh
)

// The columns that say, row by row, what a header may say for all rows. A file that has quantities or times may have them.
const (
	UnitColumn = "unit"
	ZoneColumn = "timezone"
)

func unitColumn() Column {
	return Column{Name: UnitColumn, Aliases: []string{"einheit", "maßeinheit", "mengeneinheit"}}
}

// unitColumnOf is the column that has the unit of one other, such as "Einheit JVP".
func unitColumnOf(of Column) Column {
	side := Column{Name: of.Name + "/" + UnitColumn}
	for _, name := range append([]string{of.Name}, of.Aliases...) {
		side.Aliases = append(side.Aliases, "einheit"+name, name+"einheit", UnitColumn+name)
	}
	return side
}

func zoneColumn() Column {
	return Column{Name: ZoneColumn, Aliases: []string{"zeitzone", "tz", "utcOffset"}}
}

// nameSet leads from a folded name or alias to its column.
type nameSet map[string]*Column

func columnNames(columns []Column) nameSet {
	names := nameSet{}
	for i, column := range columns {
		for _, name := range append([]string{column.Name}, column.Aliases...) {
			names[fold(name)] = &columns[i]
		}
	}
	delete(names, "")
	return names
}

var (
	brackets = regexp.MustCompile(`\(([^()]*)\)|\[([^\[\]]*)\]`)
	filler   = regexp.MustCompile(`(?i)^[\s_,:/-]*((in|einheit|unit|zeitzone)[\s_:]+)?`)
)

// match finds the column that a header names, or nil, and what the header says beside the name: in brackets, or as a
// unit or zone behind it.
func (names nameSet) match(header string) (column *Column, remarks []string) {
	const longest = 200
	if column = names[fold(header)]; len(header) > longest || column != nil && !strings.ContainsAny(header, "%‰€$¢") {
		return column, nil
	}
	for _, m := range brackets.FindAllStringSubmatch(header, -1) {
		remarks = append(remarks, strings.TrimSpace(m[1]+m[2]))
	}
	name := strings.TrimSpace(brackets.ReplaceAllString(header, " "))
	if len(remarks) > 0 && strings.ContainsAny(name, delimiters) { // a whole row, split by the wrong delimiter
		return nil, nil
	}
	if column = names[fold(name)]; column != nil {
		if i := strings.IndexAny(name, "%‰€$¢"); i >= 0 {
			remarks = append(remarks, name[i:])
		}
		return column, remarks
	}
	for i := range name {
		if column = names[fold(name[:i])]; column != nil && column.Holds != Words {
			if rest := filler.ReplaceAllString(name[i:], ""); new(heading).take(column.Holds, rest) {
				return column, append(remarks, rest)
			}
		}
	}
	return nil, nil
}

// heading is what a header says of all cells below it.
type heading struct {
	holds Content
	unit  unit.Unit
	zone  zone
	price unit.Price
	// includes says that the day in a cell belongs to the period that it ends.
	includes bool
}

// take notes a remark if it is the unit or zone that such a column can have, and agrees with those before.
func (h *heading) take(holds Content, remark string) bool {
	if holds == Prices {
		u, known := unit.ParsePrice(remark)
		u, ok := h.price.With(u)
		if ok = ok && known; ok {
			h.price = u
		}
		return ok
	}
	if holds == LastDays && inclusive.MatchString(fold(remark)) {
		h.includes = true
		return true
	}
	if holds == Quantities {
		u, ok := unit.Parse(remark)
		if ok = ok && h.unit.Agrees(u); ok {
			h.unit = u
		}
		return ok
	}
	z, ok := parseZone(remark)
	if ok = ok && (h.zone.name == "" || h.zone.sameAs(z)); ok {
		h.zone = z
	}
	return ok
}

// The patterns for remarks take them folded.
var (
	harmless = regexp.MustCompile(`^(|optional|pflicht(feld|angabe)?|required|zahl|dezimal(zahl)?|number|` +
		`slp|rlm|20\d\d|(energie|arbeit|verbrauch|menge|wert)+|\d(nachkomma|dezimal)stellen|(beginn|ende)(des)?intervalls?|` +
		`datum|date|(datum)?(uhr)?zeit|datetime|iso(8601)?|rfc3339|` +
		`(ttmmjjjj|ddmmyyyy|jjjjmm(tt)?|yyyymm(dd)?|mmjjjj|mmyyyy)?t?((hh|ss)mm(ss)?)?)$`)
	included    = regexp.MustCompile(`^(in[ck]l(usive?)?|einschl(iesslich)?|gastag|tag)$`)
	inclusive   = regexp.MustCompile(`^(in[ck]l(usive?)?|einschl(iesslich)?)$`)
	excluded    = regexp.MustCompile(`^(ex[ck]l(usive?)?|ausschl(iesslich)?)$`)
	instruction = regexp.MustCompile(`^(bitte|please|do)?(nicht|not)(ver)?(aendern|bearbeiten|loeschen|change|edit)$`)
	// another says that a column of words is not about what its name alone means.
	another = regexp.MustCompile(`^(alt|alte[rs]?|old|previous|former|nicht|not|post|` +
		`(bisher|vorher|frueher|ehemal|vorjahr|abweichend|rechnung|korrespondenz|postan|postad|billing|ausgebaut|ausbau).*)$`)
)

// readHeading refuses a remark that would change what the cells mean. Of quantities and times, that is any which it does
// not know.
func (names nameSet) readHeading(column *Column, remarks []string) (h heading, err error) {
	h.holds = column.Holds
	for _, whole := range remarks {
		for remark := range strings.FieldsFuncSeq(whole, func(r rune) bool { return r == ',' || r == ';' }) {
			remark = filler.ReplaceAllString(remark, "")
			word := fold(remark)
			switch {
			case instruction.MatchString(word):
			case column.Holds == Words:
				for part := range strings.FieldsSeq(remark) {
					if another.MatchString(fold(part)) {
						return h, texts.T("csv.remark_changes_meaning").With("remark", whole).With("column", column.Name).Err()
					}
				}
			case h.take(column.Holds, remark), names[word] == column:
			case harmless.MatchString(word) && !strings.ContainsAny(remark, "%‰€$°"):
			case column.Holds == Quantities:
				return h, texts.T("csv.remark_no_unit").With("remark", whole).Err()
			case column.Holds == Prices:
				return h, texts.T("csv.remark_no_price_unit").With("remark", whole).Err()
			case column.Holds == Times && included.MatchString(word), column.Holds != Times && excluded.MatchString(word):
			case included.MatchString(word):
				return h, texts.T("csv.remark_includes_end").With("remark", whole).Err()
			default:
				return h, texts.T("csv.remark_no_zone").With("remark", whole).Err()
			}
		}
	}
	return h, nil
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(strings.ToLower(norm.NFC.String(name))))
}
