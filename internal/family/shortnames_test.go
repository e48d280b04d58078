package family_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// sameThing has, for each name of the short bodies, the others that tables and families have for it.
var sameThing = map[string][]string{
	"marktlokationsId": {"location", "lokationsId"},
	"messlokationsId":  {"messlokationsIds", "location", "lokationsId"},
	"mabisZaehlpunkt":  {"mabisZaehlpunkte", "liste.mabisZaehlpunkt", "location", "lokationsId"},
	"lokationsId":      {"location"},
	"vertragsbeginn":   {"leistungsbeginn"}, "vertragsende": {"verschobenerAbmeldetermin"}, "startdatum": {"from"},
	"rechnungsperiodeBeginn": {"vorlaeufigePeriodeBeginn"}, "rechnungsperiodeEnde": {"vorlaeufigePeriodeEnde"},
	"bilanzierungsmonat": {"gueltigkeitsmonat", "month"}, "version": {"liste.version", "seriesVersion"},
	"kunde": {"kundeMsb"}, "lokationsadresse": {"messlokationsadresse"}, "altlieferant": {"lieferant"},
	"bilanzkreis": {"bilanzkreise.id", "liste.bilanzkreis"}, "bilanzkreisAn": {"bilanzkreisTo"}, "bilanzkreisVon": {"bilanzkreisFrom"},
	"obisKennzahl": {"obis", "obisKennzahlen"}, "geraetenummer": {"meterNumber"}, "zeitreihentyp": {"seriesType"},
	"bemerkung": {"reklamationstext"},
}

// otherThing lists the processes in which such a name means something else.
var otherThing = map[string][]string{
	// The register holds these beside kunde and lokationsadresse, and a change names the field that it changes.
	"kundeMsb":             {"aenderung-msb", "anfrage-msb-vom-nb"},
	"messlokationsadresse": {"aenderung-msb", "anfrage-msb-vom-nb"},
}

func has(described []ahb.Field, path string) bool {
	name, rest, nested := strings.Cut(path, ".")
	return slices.ContainsFunc(described, func(f ahb.Field) bool { return f.Name == name && (!nested || has(f.Fields, rest)) })
}

func TestEveryProcessTakesTheSharedNames(t *testing.T) {
	t.Parallel()
	s := testkernel.StartEmpty(t).Service
	for _, p := range s.Processes.All() {
		own := s.RequestFields(p)
		if _, isList := rows.ListOf(p); isList {
			own = slices.DeleteFunc(own, func(f ahb.Field) bool { return !f.Head }) // the others are columns of a list's rows
		}
		taken, example := append(s.AliasFields(p), own...), s.ShortExample(p)
		for name, others := range sameThing {
			for _, other := range others {
				if slices.Contains(otherThing[other], p.Name) || name == "mabisZaehlpunkt" && has(own, "rechnungstyp") {
					continue
				}
				assert.False(t, has(own, other) && !has(taken, name), "%s has %s and not %s", p.Name, other, name)
				if outer, _, _ := strings.Cut(other, "."); sameThing[other] == nil && example != nil {
					single := len(fields.Texts(example.Data, strings.Split(other, ".")...)) == 1
					assert.False(t, single || outer == other && fields.Object(example.Data, other) != nil, "%s shows %s", p.Name, other)
				}
			}
		}
		for _, a := range s.Aliases(p) {
			assert.Contains(t, sameThing[a.Name], a.For, p.Name)
			assert.True(t, has(own, a.For), "%s lacks %s", p.Name, a.For)
			assert.Equal(t, a.Known, has(own, a.Name), "whether %s reads %s itself", p.Name, a.Name)
		}
	}
}

// outcome is what a request would become, or its wrong fields.
func outcome(k *testkernel.Kernel, p *process.Process, r vorgang.Request) (data ahb.Data, wrong []string) {
	err := k.Service.Trial(k.T.Context(), testkernel.Clerk(), "prepare", func(w *vorgang.Work) error {
		d, err := w.Prepare(p, r)
		if err == nil {
			data = fields.Omit(d.Data, fields.Liste, fields.Dokumentennummer, fields.Listenversion) // they hold a new number or the time
			data[fields.Liste] = fields.Omit(fields.Object(d.Data, fields.Liste), fields.Listennummer)
		}
		return err
	})
	if problems, faulty := vorgang.AsInvalid(err); faulty {
		for _, e := range problems.Errors {
			wrong = append(wrong, e.Field+" "+e.Code)
		}
	}
	return data, wrong
}

func TestAnExampleMeansTheSameUnderEitherName(t *testing.T) {
	t.Parallel()
	k, renamed := testkernel.Start(t), 0
	for _, p := range k.Service.Processes.All() {
		old, short := k.Service.Example(p), k.Service.ShortExample(p)
		if old == nil || fields.Equal(old.Data, short.Data) {
			continue
		}
		now := k.Now()
		want, faults := outcome(k, p, *old)
		k.SetClock(now)
		got, wrong := outcome(k, p, *short)
		assert.Equal(t, want, got, p.Name)
		assert.Len(t, wrong, len(faults), p.Name)
		renamed++

		for _, a := range k.Service.Aliases(p) {
			if short.Data[a.Name] != nil && old.Data[a.Name] == nil {
				both := *old
				both.Data = fields.Overlay(old.Data, ahb.Data{a.Name: "other"})
				_, wrong = outcome(k, p, both)
				assert.Contains(t, wrong, "data."+a.Name+" field.contradicts_other_name", p.Name)
			}
		}
	}
	assert.Greater(t, renamed, 60)
}

func TestTwoNamesMayAgreeAndAFaultIsNamedAsItWasGiven(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	for want, patch := range map[string]ahb.Data{
		"":                     {"leistungsbeginn": "2027-02-01", "vertragsbeginn": "01.02.2027"},
		"data.vertragsbeginn":  {"leistungsbeginn": nil, "vertragsbeginn": "soon"},
		"data.kunde.name1":     {"kundeMsb": nil, "kunde": ahb.Data{"name1": "王", "name2": "Max"}},
		"data.messlokationsId": {"messlokationsIds": fields.List(sample.MeteredGasMelo)},
	} {
		_, wrong := outcome(k, wimgas.MSBAnmeldung, k.Example(wimgas.MSBAnmeldung, patch))
		field, _, _ := strings.Cut(strings.Join(wrong, " "), " ")
		assert.Equal(t, want, field, wrong)
	}
}

func TestKeysAndReplaysTakeEitherName(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	ctx, clerk, p := t.Context(), testkernel.Clerk(), wimgas.MSBAnmeldung
	old, short := m.Example(p, nil), *m.Service.ShortExample(p)
	first, err := m.Service.Start(ctx, clerk, p, old, "key")
	require.NoError(t, err)
	assert.Equal(t, vorgang.Digest(p.Name+`{"party":"`+old.Party+`","receiver":"`+old.Receiver+`","data":{`+
		`"kundeMsb":{"name1":"Mustermann","name2":"Max"},"leistungsbeginn":"2027-02-01",`+
		`"messlokationsId":"`+sample.MesslokationID(sample.MeterChanges)+`",`+
		`"messlokationsadresse":{"hausnummer":"1","ort":"Musterstadt","postleitzahl":"53000","strasse":"Gasweg"}}}`),
		first.BodyHash, "that of the body as it was given, which earlier releases have stored")
	again, err := m.Service.Start(ctx, clerk, p, short, "key")
	require.NoError(t, err)
	assert.Equal(t, first.ID, again.ID)

	first, _, err = m.Service.StartRow(ctx, clerk, p, old, false)
	require.NoError(t, err)
	again, _, err = m.Service.StartRow(ctx, clerk, p, short, false)
	require.NoError(t, err)
	assert.Equal(t, first.ID, again.ID)

	unknown := m.Play(p, ahb.Data{"messlokationsId": sample.MesslokationID(5900000100)})
	mended := m.ReplayWith(unknown, &vorgang.Correction{Data: ahb.Data{"messlokationsIds": fields.List(sample.MeteredGasMelo)}})
	assert.Equal(t, sample.MeteredGasMelo, mended.Location)

	rejected := m.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.UnknownLocation})
	replay := m.ReplayWith(rejected, &vorgang.Correction{Data: ahb.Data{"bilanzkreis": "THE0BFH000000099"}})
	assert.Equal(t, []string{"THE0BFH000000099"}, fields.Texts(replay.Data, fields.Bilanzkreise, fields.ID))
}
