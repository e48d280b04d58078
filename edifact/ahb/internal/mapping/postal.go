package mapping

import (
	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/postal"
	"github.com/makoflow/makoflow/internal/say"
)

// The fields that every book gives the components of a NAD.
const (
	street, street2, houseNumber = "strasse", "strasse2", "hausnummer"
	name1, name2, title          = "name1", "name2", "name5"
	nameFormat                   = "namensformat"
)

// Parts is the number of components that the builder may spread the field over.
func (p *Prop) Parts() int {
	if p.Name == street || p.Name == name1 {
		return 2
	}
	return 1
}

// writePostal gives the name and address in an object the form that NAD demands. It is the last step before a
// message, so that it holds wherever the data came from.
func (c *cleaner) writePostal(o *Object, object Map, path string) {
	text := func(name string) string {
		text, _ := object[name].(string)
		return text
	}
	set := func(name, text string) {
		if delete(object, name); text != "" && o.Prop(name) != nil {
			object[name] = text
		}
	}
	if given := (postal.Address{Street: text(street), Street2: text(street2), Number: text(houseNumber)}); given != (postal.Address{}) {
		sent, err := given.Sent()
		if err != nil {
			c.note(false, edifact.CodeTooLong.String(), joinPath(path, street), say.Of(err))
		}
		set(street, sent.Street)
		set(street2, sent.Street2)
		set(houseNumber, sent.Number)
	}
	if given := (postal.Name{First: text(name1), Second: text(name2), Title: text(title), Format: text(nameFormat)}); given.First != "" {
		part := postal.NamePart
		if p := o.Prop(name1); p != nil && p.Element != nil {
			part = p.Element.Format.Longest
		}
		sent, err := given.SentIn(part)
		if err != nil {
			c.note(false, edifact.CodeTooLong.String(), joinPath(path, name1), say.Of(err))
		}
		if sent.Title != given.Title {
			c.note(true, "", joinPath(path, title), texts.T("data.title_of_firm"))
		}
		set(name1, sent.First)
		set(name2, sent.Second)
		set(title, sent.Title)
		if format := o.Prop(nameFormat); format != nil && format.InTable {
			set(nameFormat, sent.Format)
		}
	}
}

// requireName refuses a first name or title alone, since the tables ask only for any part of a name.
func (c *cleaner) requireName(given, cleaned Map, path string) {
	if (given[name1] == nil || given[name1] == "") && (cleaned[name2] != nil || cleaned[title] != nil) {
		c.note(false, edifact.CodeMissing.String(), joinPath(path, name1), texts.T("data.name_required"))
	}
}
