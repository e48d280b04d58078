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
