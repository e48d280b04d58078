package values

import (
	"time"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/unit"
)

// Convert brings the quantities of a user's rows into the unit that their OBIS code implies, since most messages carry none.
// It names the first row of each series whose unit cannot be converted for certain.
func Convert(series []Series) (faults []*sheet.Error) {
	for _, s := range series {
		base := unit.OfOBIS(s.OBIS)
		for i := range s.Values {
			if err := s.Values[i].convert(base, s.OBIS); err != nil {
				faults = append(faults, &sheet.Error{Line: s.Values[i].Row, Column: sheet.UnitColumn, Text: say.Of(err)})
				break
			}
		}
		if len(faults) == maxFaults {
			break
		}
	}
	return faults
}

func (v *Value) convert(base unit.Base, obis string) error {
	stated, want := v.stated, unit.Unit{Base: base, Per: v.span()}
	if stated.IsZero() {
		return nil
	}
	if base == unit.KW && stated.Base == unit.KWh && stated.Per == unit.Hour { // as gas writes a load
		stated.Base, stated.Per = unit.KW, unit.NoSpan
	}
	quantity, err := stated.Convert(v.Quantity, want)
	if err != nil && base != "" {
		return texts.T("unit.implied_by_obis").With("obis", obis).Wrap(err)
	} else if err != nil {
		return err
	}
	if code := unitOfMedium[obis]; v.Unit != "" && (code != "" || stated.Exponent != 0) {
		v.Unit = code
	}
	v.Quantity, v.stated = quantity, unit.Unit{}
	return nil
}

// span is the length of the value's period, if a unit can name it.
func (v Value) span() unit.Span {
	const day = 24 * time.Hour
	switch length := v.To.Sub(v.From); {
	case length == 15*time.Minute:
		return unit.QuarterHour
	case length == time.Hour:
		return unit.Hour
	case (length - day).Abs() <= time.Hour:
		return unit.Day
	case (length - 365*day).Abs() <= day:
		return unit.Year
	}
	return unit.NoSpan
}
