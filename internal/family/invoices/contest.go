package invoices

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Contest says why a rejected invoice stands. What it leaves out follows from the rejection, and from what we have sent.
type Contest struct {
	Code   string `json:"code,omitempty"`
	Remark string `json:"remark,omitempty"`
	// Nachweis names the message that proves it, under the field names of the table.
	Nachweis ahb.Data `json:"nachweis,omitempty"`
}

// ground is a code of a COMDIS, with the message of ours that proves it.
type ground struct {
	code        string
	against     string // the code of the rejection that it answers
	messageType string
	processes   []string
}

var (
	startsOfSupply = []string{"anmeldung", "ersatzversorgung"}
	billedValues   = []string{"energiemenge-gas", "lastgang-gas", "zaehlerstand-gas"}
	grounds        = []ground{
		{"Z58", "14", "Z08", startsOfSupply}, {"Z59", "Z01", "Z08", startsOfSupply},
		{"Z60", "Z02", "Z08", []string{"abmeldung", "abmeldung-nb", "zuordnung-beendet"}},
		{"Z61", "Z07", "Z07", billedValues}, {"Z62", "Z10", "Z07", billedValues},
	}
)

const otherGround = "A99"

func evidenceProcesses() (names []string) {
	for _, g := range grounds {
		names = append(names, g.processes...)
	}
	return names
}

// MayContest reports whether a COMDIS can answer the rejection of an invoice of ours. A second rejection is settled by people.
func (s *Service) MayContest(v *store.Vorgang, row *store.Invoice) bool {
	undelivered := v.Status == process.AwaitingAnswer && v.Attention == store.AttentionAnswerRefused
	return v.Direction == process.Outgoing && s.ProcessOf(v).Contest != "" && v.Answer != nil && !s.Moment().Passive(v) &&
		(v.Status == process.Rejected && row.Contest == "" || undelivered)
}

// ContestCodes lists the codes that a COMDIS about an invoice may have.
func (s *Service) ContestCodes(row *store.Invoice) []store.AnswerCode {
	table, err := s.Moment().TableFor(row.Partner, invoice.Contest)
	if err != nil {
		return nil
	}
	return vorgang.BusinessAnswer("", codesIn(table, invoice.ContestList(&row.Summary)), nil).Codes
}

// Contest sends a COMDIS, after which the invoice waits for another answer.
func (s *Service) Contest(ctx context.Context, actor vorgang.Actor, id uuid.UUID, in Contest) (*store.Vorgang, error) {
	return s.Act(ctx, actor, id, "contest a rejection", func(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
		row, err := w.DB.Invoice(ctx, id)
		switch {
		case w.Passive(v):
			return nil, vorgang.RunByOldSystem()
		case err == nil && row.Contest != "" && v.Direction == process.Outgoing && !s.MayContest(v, row):
			return nil, vorgang.Conflict(texts.T("contest.contested_already").With("number", row.Contest))
		case errors.Is(err, vorgang.ErrNotFound) || err == nil && !s.MayContest(v, row):
			return nil, vorgang.Conflict(texts.T("contest.not_possible"))
		case err != nil:
			return nil, err
		}
		if storno, err := w.OpenStorno(v); err != nil || storno != nil {
			return nil, cmp.Or(err, vorgang.Conflict(texts.T("contest.storno_runs")))
		}
		return v, contest(w, &bill{v: v, row: row}, in)
	})
}

func contest(w *vorgang.Work, c *bill, in Contest) error {
	table, err := w.TableFor(c.v.Partner, invoice.Contest)
	if err != nil {
		return err
	}
	entry, err := contestEntry(w, table, c, in)
	if err != nil {
		return err
	}
	party, _ := w.Config.Party(c.v.Party)
	sender := fields.Overlay(fields.Object(ahb.Data(party.Defaults), fields.Absender), fields.Object(c.v.Data, fields.Absender))
	contact := fields.Pick(sender, fields.Ansprechpartner, fields.Kontakte)
	data, _ := table.Project(ahb.Data{fields.Absender: contact, fields.Handelsunstimmigkeiten: fields.List(entry)})
	m := w.NewMessage(c.v, "contest/"+vorgang.NewReference(), process.KindAnswer, table, data)
	if err := w.CheckMessage(m); err != nil {
		return asRemark(err)
	}
	if err := w.SendTogether([]vorgang.Whole{{Message: m, Data: data}}); err != nil {
		return err
	}
	if fields.Text(data, fields.Handelsunstimmigkeiten, fields.Bemerkung) == "" && in.Remark != "" {
		c.v.Warn("remark", texts.T("invoice.remark_not_sent"))
	}
	c.row.Contest = m.Vorgangsnummer
	said := vorgang.BusinessAnswer(table.PID, process.AnswerCodes(table, entry), nil)
	if err := w.Reopen(c.v, w.Now, texts.T("contest.sent").WithText("answer", vorgang.Describe(said))); err != nil {
		return err
	}
	return c.save(w)
}

func contestEntry(w *vorgang.Work, table *ahb.Table, c *bill, in Contest) (ahb.Data, error) {
	code, list := strings.ToUpper(strings.TrimSpace(in.Code)), invoice.ContestList(&c.row.Summary)
	permitted := codesIn(table, list)
	permits := func(code string) bool {
		return slices.ContainsFunc(permitted, func(p ahb.AnswerCode) bool { return p.Code == code })
	}
	var proof ahb.Data
	if i := slices.IndexFunc(grounds, func(g ground) bool {
		return permits(g.code) && (g.code == code || code == "" && vorgang.HasCode(c.v, g.against))
	}); i >= 0 {
		found, err := evidence(w, c, grounds[i])
		if err != nil {
			return nil, err
		}
		// Without its proof, a remark must do.
		if code != "" || found != nil || in.Nachweis != nil {
			code, proof = grounds[i].code, fields.Overlay(ahb.Data{fields.Nachrichtentyp: grounds[i].messageType}, found)
		}
	}
	if code == "" && permits(otherGround) {
		code = otherGround
	}
	entry, err := vorgang.ChooseCodes(table, permitted, strings.Fields(code))
	if problems, faulty := vorgang.AsInvalid(err); faulty {
		return nil, vorgang.Invalid("code", problems.Errors[0].Said())
	}
	entry[fields.Rechnungsnummer], entry[fields.ZuZahlen] = c.row.Number, invoice.Euros(c.row.Amount)
	if proof = fields.Overlay(proof, in.Nachweis); len(proof) > 0 {
		entry[fields.Nachweis] = proof
	}
	if remark := strings.TrimSpace(in.Remark); remark != "" {
		entry[fields.Bemerkung] = remark
	}
	return entry, nil
}

// evidence finds the latest message of ours that proves a ground, and that the partner has acknowledged. It is nil if there is none.
func evidence(w *vorgang.Work, c *bill, g ground) (ahb.Data, error) {
	measuring, err := w.DB.MesslokationenOf(w.Ctx, c.v.Party, []string{c.v.Location})
	for _, location := range append([]string{c.v.Location}, measuring[c.v.Location]...) {
		for _, name := range g.processes {
			if err != nil {
				return nil, err
			}
			var past []*store.Vorgang
			past, err = w.DB.Vorgaenge(w.Ctx, store.VorgangFilter{
				Parties: []string{c.v.Party}, Partner: c.v.Partner, Location: location, Process: name,
			}, store.Page{Limit: store.InvoicesAtOnePlace})
			if i := slices.IndexFunc(past, func(v *store.Vorgang) bool { return proves(v, c.row.Period) }); i >= 0 {
				return referencesOf(w, past[i])
			}
		}
	}
	return nil, err
}

func proves(v *store.Vorgang, billed register.Period) bool {
	if !slices.Contains(billedValues, v.Process) {
		return vorgang.TakesEffect(v)
	}
	return vorgang.TakesEffect(v) && v.Direction == process.Outgoing && !fields.Time(v.Data, values.FieldFrom).After(billed.To) &&
		fields.Time(v.Data, values.FieldTo).After(billed.From)
}

func referencesOf(w *vorgang.Work, v *store.Vorgang) (ahb.Data, error) {
	messages, err := w.DB.MessagesOfVorgang(w.Ctx, v.ID)
	for _, m := range slices.Backward(messages) {
		business := m.Kind == process.KindRequest || m.Kind == process.KindAnswer
		if m.Direction != process.Outgoing || m.State != store.MessageSealed || !business {
			continue
		}
		file, err := w.DB.Interchange(w.Ctx, *m.InterchangeID)
		if err != nil || file.Contrl == nil {
			return nil, err
		}
		contrl, err := w.DB.ContrlReference(w.Ctx, file)
		if err != nil {
			return nil, vorgang.IgnoreNotFound(err)
		}
		return ahb.Data{
			fields.Datenaustauschreferenz: file.Reference, fields.Nummer: m.Vorgangsnummer, fields.Bestaetigungsreferenz: contrl,
		}, nil
	}
	return nil, err
}

// reopen lets a COMDIS reach an invoice that we have rejected. It is checked anew, and a person decides again.
func (a *answer) reopen(w *vorgang.Work, c *bill, entry ahb.Data) error {
	v, m, said := c.v, a.message, a.said(entry)
	if c.row.Contest == m.Vorgangsnummer {
		return nil
	}
	text := texts.T("contest.received").WithText("answer", vorgang.Describe(said))
	if v.Status != process.Rejected {
		if v.Status != process.Confirmed { // else the issuer has what it wants
			v.Attend(store.AttentionConflict)
		}
		return warnOnce(w, v, texts.T("contest.not_rejected").WithText("what", text).With("status", string(v.Status)))
	}
	v.Warn(contestField, text)
	if remark := fields.Text(entry, fields.Bemerkung); remark != "" {
		v.Warn(contestField, say.Plain(remark))
	}
	if proof := fields.Object(entry, fields.Nachweis); proof != nil {
		v.Warn(contestField, texts.T("contest.cites").
			With("number", fields.Text(proof, fields.Nummer)).With("reference", fields.Text(proof, fields.Datenaustauschreferenz)))
	}
	if err := w.Reopen(v, m.CreatedAt, text); err != nil {
		return err
	}
	startDeadlines(w, v, m.CreatedAt)
	c.row.Contest, c.row.Advice, c.row.AdviseAt, c.row.Stale = m.Vorgangsnummer, "", time.Time{}, true
	return errors.Join(w.Save(v), c.save(w))
}
