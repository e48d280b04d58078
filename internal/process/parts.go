package process

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/say"
)

// MaxParts follows from the two digits of the Übermittlungsfolgenummer.
const MaxParts = 99

// Part is the place of a message in a split list.
type Part struct {
	Number int // from 1
	Last   bool
}

// Splits reports whether a table has the marks of a split list.
func Splits(table *ahb.Table) bool {
	return slices.ContainsFunc(table.Fields(), func(f ahb.Field) bool { return f.Name == fields.Listenreferenz })
}

// PartOf reads a message's place. A message that is not split is the first and the last part, and
// has no reference.
func PartOf(data ahb.Data) (reference string, part Part) {
	reference = fields.Text(data, fields.Listenreferenz)
	number, err := strconv.Atoi(fields.Text(data, fields.Folgenummer))
	if reference == "" || err != nil || number < 1 {
		return "", Part{Number: 1, Last: true}
	}
	return reference, Part{Number: min(number, MaxParts), Last: fields.Text(data, fields.Folgekennzeichen) == "F"}
}

// ListNumber is what all parts of a list have in common, given the head and document number of one.
func ListNumber(head ahb.Data, document string) string {
	reference, _ := PartOf(head)
	return cmp.Or(reference, fields.Text(head, fields.Liste, fields.Listennummer), document)
}

// Fields writes a place into a message.
func (p Part) Fields(reference string) ahb.Data {
	data := ahb.Data{fields.Listenreferenz: reference, fields.Folgenummer: strconv.Itoa(p.Number)}
	switch {
	case p.Number == 1 && p.Last:
		return nil
	case p.Number == 1:
		data[fields.Folgekennzeichen] = "C"
	case p.Last:
		data[fields.Folgekennzeichen] = "F"
	}
	return data
}

// MissingParts names the parts of a list that have not come, such as "part 2 and what follows part 3".
// It is zero once the list is whole.
func MissingParts(have []Part) say.Text {
	highest, closed := 0, false
	for _, p := range have {
		highest, closed = max(highest, p.Number), closed || p.Last
	}
	var missing []say.Text
	for n := 1; n < highest; n++ {
		if !slices.ContainsFunc(have, func(p Part) bool { return p.Number == n }) {
			missing = append(missing, texts.T("split_list.part").WithInt("number", n))
		}
	}
	if !closed {
		missing = append(missing, texts.T("split_list.parts_after").WithInt("number", highest))
	}
	if len(missing) == 0 {
		return say.Text{}
	}
	return texts.T("split_list.parts").WithTexts("parts", missing)
}
