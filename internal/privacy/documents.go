package privacy

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

var (
	// customerFields name the customer that a message or assignment is about, the most telling first.
	customerFields = []string{fields.Kunde, fields.Kunden, fields.KundeMsb, fields.KundenMsb, fields.KundeNb, fields.KundenNb}
	// personFields hold any person but a market partner and its staff.
	personFields = append([]string{
		fields.Korrespondenzanschrift, fields.Korrespondenzanschriften, fields.KorrespondenzanschriftMsb,
		fields.KorrespondenzanschriftenMsb, fields.KorrespondenzanschriftNb, fields.KorrespondenzanschriftenNb, fields.Ablesekarte,
		fields.Anschlussnehmer, fields.Hausverwalter, fields.Kontaktpersonen,
	}, customerFields...)
	// notProse are the fields in whose text a person's name means something else: another's name, a street, or a key of ours.
	notProse = []string{
		fields.Name1, fields.Name2, fields.Ansprechpartner, fields.Strasse, fields.Strasse2, fields.Ort, fields.Ortsteil,
		fields.Code, "rule", "field", "remarkCode", "process", "status", "kind", "type", "state", "direction", "severity", "level",
	}
	// contractFields hold the CRM's ID, as a column and in JSON.
	contractFields = []string{"external_id", "externalId"}
)

// erasedMark stands where a name stood in a text.
const erasedMark = "[…]"

func asObject(value any) (ahb.Data, bool) {
	if object, ok := value.(map[string]any); ok {
		return object, true
	}
	object, ok := value.(ahb.Data)
	return object, ok
}

// nameOf is that of the object in a field. It is zero for what is no person.
func nameOf(field string, object ahb.Data) name {
	if !slices.Contains(personFields, field) {
		return name{}
	}
	if written := fields.NameIn(object); written.IsFirm() || written.Second == "" {
		if whole := written.String(); whole != "" {
			return newName(whole, whole)
		}
	} else {
		return newName(written.String(), written.First)
	}
	contact := fields.Text(object, fields.Ansprechpartner)
	return newName(contact, contact)
}

// customersIn lists those that a message or assignment is about.
func customersIn(data ahb.Data) (all names) {
	for _, field := range customerFields {
		for _, object := range fields.Objects(data, field) {
			all = all.with(nameOf(field, object))
		}
		if all != nil {
			break
		}
	}
	return all
}

// walk visits each object and text of a document with the name of its field, and goes into an object if visit says so.
func walk(field string, value any, visit func(field string, value any) bool) {
	if items, ok := value.([]any); ok {
		for _, item := range items {
			walk(field, item, visit)
		}
	} else if object, ok := asObject(value); visit(field, value) && ok {
		for _, member := range slices.Sorted(maps.Keys(object)) {
			walk(member, object[member], visit)
		}
	}
}

// eachPerson visits those that a document names in a field for people.
func eachPerson(document ahb.Data, visit func(field string, n name, object ahb.Data)) {
	walk("", document, func(field string, value any) bool {
		if object, ok := asObject(value); ok {
			if n := nameOf(field, object); !n.isZero() {
				visit(field, n, object)
			}
		}
		return true
	})
}

// redaction takes people out of a document.
type redaction struct {
	// drops picks those whose objects go, with address and customer number.
	drops func(name) bool
	// masked are replaced in prose, and contracts are the CRM's IDs that go.
	masked    names
	contracts []string
}

// of gives a copy.
func (r redaction) of(document ahb.Data) ahb.Data {
	if document == nil {
		return nil
	}
	copied := make(ahb.Data, len(document))
	for field, value := range document {
		if kept, stays := r.value(field, value); stays {
			copied[field] = kept
		}
	}
	if _, stays := copied["externalId"]; document["externalId"] != nil && !stays {
		delete(copied, "vertrag") // the terms of that contract
	}
	return copied
}

func (r redaction) value(field string, value any) (kept any, stays bool) {
	if object, ok := asObject(value); ok {
		n := nameOf(field, object)
		return map[string]any(r.of(object)), n.isZero() || !r.drops(n)
	}
	switch value := value.(type) {
	case []any:
		items := make([]any, 0, len(value))
		for _, item := range value {
			if kept, stays := r.value(field, item); stays {
				items = append(items, kept)
			}
		}
		return items, len(items) > 0 || !slices.Contains(personFields, field)
	case string:
		if slices.Contains(contractFields, field) && slices.Contains(r.contracts, value) {
			return "", field == contractFields[0]
		}
		return r.text(field, value), true
	}
	return value, true
}

func (r redaction) text(field, text string) string {
	if slices.Contains(notProse, field) {
		return text
	}
	for _, n := range r.masked {
		for _, place := range slices.Backward(n.placesIn(text)) {
			text = text[:place[0]] + erasedMark + text[place[1]:]
		}
	}
	return text
}

// convert gives a value in another type with the same JSON.
func convert[To, From any](from From) (to To, err error) {
	text, err := json.Marshal(from)
	if err == nil {
		err = json.Unmarshal(text, &to)
	}
	return to, err
}
