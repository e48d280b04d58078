package fields

import (
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/postal"
)

// AddressIn reads the street and house number of an object.
func AddressIn(object ahb.Data) postal.Address {
	return postal.Address{Street: Text(object, Strasse), Street2: Text(object, Strasse2), Number: Text(object, Hausnummer)}
}

// NameIn reads the name of an object.
func NameIn(object ahb.Data) postal.Name {
	return postal.Name{
		First: Text(object, Name1), Second: Text(object, Name2), Title: Text(object, Name5), Format: Text(object, Namensformat),
	}
}

// Amend lays a change over an object that may hold a name or an address. What the change leaves out stays, unless it is
// the rest of a street, a town or a firm's name that the change replaces.
func Amend(old, change ahb.Data) ahb.Data {
	if change[Strasse] != nil {
		if AddressIn(change).IsPostfach() || AddressIn(old).IsPostfach() {
			old = Omit(old, Hausnummer)
		}
		old = Omit(old, Strasse2)
	}
	if town := Text(change, Ort); town != "" && postal.Spelling(town) != postal.Spelling(Text(old, Ort)) {
		old = Omit(old, Ortsteil)
	}
	switch was, now := NameIn(old), NameIn(change); {
	case now.First != "" && now.First != was.First && (was.IsFirm() || now.IsFirm()):
		old = Omit(old, Name2, Name5, Namensformat)
	case now.Second != "" && was.Second == "": // a name without a first name was only taken for a firm's
		old = Omit(old, Namensformat)
	}
	return Patch(old, change)
}
