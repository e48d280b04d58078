package oldedition

import (
	"slices"

	"github.com/makoflow/makoflow/internal/fields"
)

// Today each kind of profile has a list of its own. An old Vorgang holds one profile of any kind.
const (
	standardProfiles  = fields.Lastprofile
	profileFamilies   = fields.Profilscharen
	referenceProfiles = fields.Referenzprofile
)

// profileMoves start in the profile, on today's side.
var profileMoves = []move{
	{fields.Profilart, "lastprofil.profilart"},
	{fields.Verfahren, "lastprofil.verfahren"},
	{fields.Bezeichnung, "lastprofil.bezeichnung"},
	{fields.Profiltyp, fields.Profiltyp},
	{fields.Normierungsfaktor, fields.Normierungsfaktor},
	{fields.Bilanzierungsgebiete, fields.Bilanzierungsgebiete},
	{fields.Profilschar, fields.Profilschar},
	{fields.Tagesparameter, fields.Tagesparameter},
	{fields.Temperaturberechnung, fields.Temperaturberechnung},
	{fields.TemperaturanteilA, fields.TemperaturanteilA},
	{fields.TemperaturanteilB, fields.TemperaturanteilB},
	{fields.TemperaturanteilC, fields.TemperaturanteilC},
	{fields.TemperaturanteilD, fields.TemperaturanteilD},
	{fields.Begrenzungstemperatur, fields.Begrenzungstemperatur},
	{fields.Begrenzungskonstante, fields.Begrenzungskonstante},
}

// parameterCodes are those of Temperaturmessstelle and Klimazone.
var parameterCodes = []move{{"Z99", "Z02"}, {"ZA0", "Z03"}}

// profileKind returns the name of the first of today's lists that data has.
func profileKind(data map[string]any) string {
	for _, kind := range []string{standardProfiles, profileFamilies, referenceProfiles} {
		if data[kind] != nil {
			return kind
		}
	}
	return ""
}

func profileToOld(data map[string]any) {
	kind := profileKind(data)
	if kind == "" {
		return
	}
	for _, m := range profileMoves {
		relocate(data, kind+".0."+m.today, m.old)
	}
	for _, code := range parameterCodes {
		recode(data, "tagesparameter.art", code.today, code.old)
	}
	if kind == referenceProfiles {
		supply(data, "lastprofil.profilart", "Z05")
	}
}

func profileFromOld(data map[string]any) {
	kind := standardProfiles
	switch {
	case data[fields.Lastprofil] == nil && data[fields.Profilschar] == nil:
		return
	case get(data, "tagesparameter.art") == "Z05":
		kind = referenceProfiles
	case data[fields.Profilschar] != nil, slices.Contains([]string{"Z03", "Z05"}, text(get(data, "lastprofil.profilart"))):
		kind = profileFamilies
	}
	for _, code := range parameterCodes {
		recode(data, "tagesparameter.art", code.old, code.today)
	}
	for _, m := range profileMoves {
		relocate(data, m.old, kind+".0."+m.today)
	}
}
