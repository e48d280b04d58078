package vendorlive

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// holder is who has a role at the location unless a play says otherwise: we, the partner, or a bystander.
func (s *scene) holder(role process.Role) string {
	switch role {
	case s.to:
		return s.party
	case s.from:
		return s.partner
	}
	return bystander(s.sparte, role)
}

// known enters the location into our register, at the address that the message names. Its other data differs from
// the message's, so that it shows what is taken over.
func known(changes ...func(*scene, *register.Location)) step {
	return func(s *scene) {
		l := &register.Location{ID: s.malo, Versions: []register.Version{{Data: ahb.Data{fields.MesslokationsIDs: fields.List(s.melo)}}}}
		if s.sparte == calendar.Gas {
			l = devmarket.OperatedLocation(firstLocation+s.index, s.holder(process.LF), s.holder(process.MSB))
			address := ahb.Data{
				fields.Strasse: "Beispielstraße", fields.Hausnummer: "7", fields.Postleitzahl: s.postcode(), fields.Ort: "Musterstadt",
				fields.Land: "DE",
			}
			l.Change(time.Time{}, ahb.Data{fields.Lokationsadresse: address, fields.Messlokationsadresse: address})
		}
		for _, role := range register.Roles {
			if s.sparte == calendar.Strom || role == register.GridOperator {
				l.Assign(register.Assignment{Role: role, Holder: s.holder(process.Role(role))})
			}
		}
		for _, change := range changes {
			change(s, l)
		}
		if s.to == process.MSB && s.sparte == calendar.Gas {
			l = register.Messlokation(s.melo, nil, []*register.Location{l})
		}
		l.Party = s.party
		require.NoError(s.T, s.Service.Store.InTx(s.T.Context(), func(tx *store.Tx) error {
			if _, err := tx.LockOrAddLocation(s.T.Context(), l.Party, l.ID); err != nil {
				return err
			}
			return tx.SaveLocation(s.T.Context(), l)
		}))
	}
}

// contracted changes the data of the supply.
func contracted(data ahb.Data) func(*scene, *register.Location) {
	return func(_ *scene, l *register.Location) {
		l.EditAssignment(l.Supplies()[0], register.Period{}, func(held ahb.Data) ahb.Data { return fields.Patch(held, data) })
	}
}

func vacant(_ *scene, l *register.Location) { l.Release(register.Supplier, register.Period{}) }

// heldByAnother gives a role to a bystander.
func heldByAnother(role register.Role) func(*scene, *register.Location) {
	return func(s *scene, l *register.Location) {
		l.Assign(register.Assignment{Role: role, Holder: bystander(s.sparte, process.Role(role))})
	}
}

func having(data ahb.Data) func(*scene, *register.Location) {
	return func(_ *scene, l *register.Location) {
		l.Edit(register.Period{}, func(held ahb.Data) ahb.Data { return fields.Patch(held, data) })
	}
}

// aboutMesslokation reports whether the message is about the Messlokation alone, as all with a meter operator are.
func (s *scene) aboutMesslokation() bool {
	if s.says[fields.Bilanzkreise] != nil { // an Anmeldung may name it to identify the Marktlokation
		return false
	}
	return !strings.Contains(s.text, "LOC+172+"+s.malo[:10]) &&
		(strings.Contains(s.text, s.melo) || s.from == process.MSB || s.to == process.MSB)
}

func (s *scene) site(id string) *store.Site {
	site, err := s.Service.Store.Site(s.T.Context(), s.party, id)
	if errors.Is(err, store.ErrNotFound) {
		return &store.Site{Location: &register.Location{ID: id}}
	}
	require.NoError(s.T, err)
	return site
}

// entries is all that our register has of the location.
func (s *scene) entries() [2]*register.Location {
	return [2]*register.Location{s.Register(s.party, s.malo), s.Register(s.party, s.melo)}
}

// date is the day that the message is about, or today.
func (s *scene) date() time.Time {
	return cmp.Or(fields.Time(s.says, fields.Aenderungsdatum), fields.Time(s.says, fields.Vertragsbeginn),
		fields.Time(s.says, fields.Leistungsbeginn), fields.Time(s.ours.Data, fields.Aenderungsdatum), time.Now())
}

// held is the master and contract data that our register has on that day.
func (s *scene) held() ahb.Data {
	id := s.malo
	if s.aboutMesslokation() {
		id = s.melo
	}
	return masterdata.Place{Site: s.site(id), Date: s.date()}.MasterData("")
}

// exchangeFields say who writes why, and about which location and period.
var exchangeFields = []string{
	fields.Absender, fields.Empfaenger, fields.Dokumentennummer, fields.Nachrichtendatum, fields.Kategorie, fields.Gueltigkeitsmonat,
	fields.Transaktionsgrund, fields.Transaktionsgrundergaenzung, fields.Antwortstatus, fields.Bemerkung, fields.Identifikationslogik,
	fields.ReferenzVorgangsnummer, fields.Anfragereferenz, fields.Listenabweichung, fields.BeteiligteMarktpartner,
	fields.MarktlokationsID, fields.TerminMarktlokationsID, fields.MesslokationsIDs,
	fields.Vertragsbeginn, fields.Vertragsende, fields.Aenderungsdatum, fields.Leistungsbeginn,
}

// holdsAllBut requires the register to have every other field of the message, exactly as that has it.
func holdsAllBut(others ...string) step {
	return func(s *scene) {
		holds(slices.Collect(maps.Keys(fields.Omit(s.says, slices.Concat(exchangeFields, others)...)))...)(s)
	}
}

func holds(names ...string) step {
	return func(s *scene) {
		require.NotEmpty(s.T, fields.Pick(s.says, names...))
		held := s.held()
		for name, value := range fields.Pick(s.says, names...) {
			if !fields.Within(value, held[name]) || len(fields.Objects(s.says, name)) != len(fields.Objects(held, name)) {
				assert.Fail(s.T, "the register differs in "+name, "message: %v\nregister: %v", value, held[name])
			}
		}
	}
}

// holdsText requires a value at a path of the register.
func holdsText(text string, path ...string) step {
	return func(s *scene) { assert.Equal(s.T, text, fields.Text(s.held(), path...), path) }
}

func unchanged(s *scene) { assert.Equal(s.T, s.before, s.entries(), "the register has changed") }

// supplied requires the location's only supply to be that between the two sides, for the period that the message names.
func supplied(s *scene) {
	supplies := s.Register(s.party, s.malo).Supplies()
	require.Len(s.T, supplies, 1)
	assert.Equal(s.T, s.holder(process.LF), supplies[0].Holder)
	assert.Equal(s.T, process.Supply(s.says), supplies[0].Period)
	if end := s.says[fields.Bilanzierungsende]; end != nil {
		assert.Equal(s.T, end, supplies[0].Data[fields.Bilanzierungsende])
	}
}
