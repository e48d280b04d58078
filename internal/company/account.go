package company

import (
	"regexp"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// Account is a bank account.
type Account struct {
	IBAN   string `json:"iban"`
	BIC    string `json:"bic"`
	Holder string `json:"kontoinhaber"`
	Bank   string `json:"bankname"`
}

// AccountIn is that of a PARTIN's data, or nil.
func AccountIn(data ahb.Data) *Account {
	bank := fields.Object(data, fields.Marktteilnehmer, fields.Bankverbindung)
	if bank == nil {
		return nil
	}
	return &Account{
		IBAN: Compact(fields.Text(bank, fields.Iban)), BIC: Compact(fields.Text(bank, fields.Bic)),
		Bank:   fields.Text(bank, fields.Bankname),
		Holder: strings.TrimSpace(fields.Text(bank, fields.Kontoinhaber) + " " + fields.Text(bank, fields.KontoinhaberFortsetzung)),
	}
}

// Compact is an IBAN or BIC in capitals, without blanks.
func Compact(text string) string { return strings.ToUpper(strings.Join(strings.Fields(text), "")) }

// Same reports whether money to both would reach the same holder in the same account. The bank's name and the spelling do not count.
func (a *Account) Same(other *Account) bool {
	branch := func(bic string) string { return strings.TrimSuffix(bic, "XXX") }
	return a != nil && other != nil && a.IBAN == other.IBAN && branch(a.BIC) == branch(other.BIC) &&
		Compact(a.Holder) == Compact(other.Holder)
}

var ibanForm = regexp.MustCompile(`^(DE\d{20}|([A-CE-Z][A-Z]|D[A-DF-Z])\d\d[A-Z\d]{11,30})$`)

// Sound reports whether the IBAN has the form and the check digits of ISO 13616.
func (a *Account) Sound() bool {
	if !ibanForm.MatchString(a.IBAN) {
		return false
	}
	rest := 0
	for _, c := range a.IBAN[4:] + a.IBAN[:4] {
		if c <= '9' {
			rest = (rest*10 + int(c-'0')) % 97
		} else {
			rest = (rest*100 + int(c-'A') + 10) % 97
		}
	}
	return rest == 1
}
