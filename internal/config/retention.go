package config

import (
	"errors"
	"strconv"
	"strings"
)

// Retention says for how long each kind of record is kept. A kind without a period is kept for ever.
type Retention struct {
	Messages   Years `yaml:"messages"`
	Invoices   Years `yaml:"invoices"`
	Values     Years `yaml:"values"`
	ValueFiles Years `yaml:"valueFiles"`
	Register   Years `yaml:"register"`
	Events     Years `yaml:"events"`
	// LegalHold stops all deleting, for all parties.
	LegalHold bool `yaml:"legalHold"`
}

// Years is a period that runs from the end of a calendar year. It is written with its unit, so that nobody takes it for days.
type Years int

// UnmarshalText reads 6y.
func (y *Years) UnmarshalText(text []byte) error {
	digits, hasUnit := strings.CutSuffix(string(text), "y")
	years, err := strconv.Atoi(digits)
	if !hasUnit || err != nil || years < 1 || years > 100 {
		return errors.New("must be whole years from 1y to 100y, such as 6y; leave it out to keep these records for ever")
	}
	*y = Years(years)
	return nil
}
