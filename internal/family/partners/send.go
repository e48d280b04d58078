package partners

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// trial marks a request that is only checked, and so takes no number.
type trial struct{}

func (trial) IsBulk() {}

// prepare makes the whole message of what the party has said before and what the request changes. The version is stored at once, so
// that the next request builds on it even before this one has left.
func prepare(w *vorgang.Work, d *vorgang.Draft, r vorgang.Request) error {
	start := startOf(r.Data, d.SendsAt(), &d.Problems)
	if !checkSender(d) || !w.CheckReceiver(Kommunikationsdaten, d) {
		return nil
	}
	pid := pidTo(w.Config, d.Sender, d.Partner)
	if pid == "" {
		d.Problems.Add("receiver", texts.T("partin.none_between"))
		return nil
	}
	whole, err := w.TableFor(d.Partner, company.PID(d.Sender.Role, d.Sender.Sparte, d.Sender.Sparte))
	if err != nil {
		return err
	}
	if d.Table, err = w.TableFor(d.Partner, pid); err != nil {
		return err
	}
	d.PID, d.Version = pid, d.Table.Version
	if err := w.DB.LockName(w.Ctx, "partin from "+d.Party); err != nil {
		return err
	}
	before, defaults, err := profileAt(w, d.Sender, whole, start)
	if err != nil {
		return err
	}
	data, findings := whole.Normalize(amended(before, fields.Omit(r.Data, fields.GueltigAb)))
	d.Take(findings)
	d.Data = fields.Omit(data, topics...)
	_, isTrial := r.Bulk.(trial)
	if err := number(w, d, start, isTrial); err != nil {
		return err
	}
	profile := profileIn(data)
	if err := complete(w, d, profile); err != nil || isTrial || d.Problems.OrNil() != nil {
		return err
	}
	version := versionOf(d.Vorgang, d.SendsAt())
	version.State, version.Profile, version.Defaults = store.VersionWaiting, profile, defaults
	return w.DB.SavePartnerVersion(w.Ctx, version)
}

func checkSender(d *vorgang.Draft) (ok bool) {
	if ok = company.PID(d.Sender.Role, d.Sender.Sparte, d.Sender.Sparte) != ""; !ok {
		d.Problems.Add("party", texts.T("partin.none_between"))
	}
	return ok
}

// startOf is the midnight from which a request is to hold, also in gas. Left out, it is that of the day on which the request leaves.
func startOf(data ahb.Data, leaves time.Time, problems *vorgang.InvalidError) time.Time {
	if given := data[fields.GueltigAb]; given != nil && given != "" {
		start, err := calendar.Strom.ParseStart(fields.Text(data, fields.GueltigAb))
		if err == nil && start.Equal(calendar.Strom.DayOf(start)) {
			return start
		}
		problems.Add(vorgang.DataField(fields.GueltigAb), texts.T("partin.not_a_day"))
	}
	return calendar.Strom.DayOf(leaves)
}

// number gives the draft its version, and but for the first its predecessor and start. A number that the partner has refused stays
// taken. Numbers in the request carry on those of another system.
func number(w *vorgang.Work, d *vorgang.Draft, start time.Time, isTrial bool) error {
	sent, err := company.Sent(w.Ctx, w.DB.Queries, store.Link{Party: d.Party, Partner: d.Partner})
	if err != nil {
		return err
	}
	if counting := sent.Counting(); counting != nil {
		fields.Default(d.Data, ahb.Data{fields.Vorgaengerversion: strconv.Itoa(counting[len(counting)-1].Version)})
	}
	highest, _ := strconv.Atoi(fields.Text(d.Data, fields.Vorgaengerversion))
	if len(sent) > 0 {
		highest = max(highest, sent[len(sent)-1].Version)
	}
	fields.Default(d.Data, ahb.Data{fields.Version: strconv.Itoa(highest + 1)})
	if version, _ := strconv.Atoi(fields.Text(d.Data, fields.Version)); version <= highest {
		d.Problems.Add(vorgang.DataField(fields.Version), texts.T("partin.version_too_low").WithInt("highest", highest))
	}
	if d.Data[fields.Vorgaengerversion] != nil {
		d.Data[fields.GueltigAb] = fields.Instant(start)
	} else if start.After(d.SendsAt()) && !isTrial {
		d.Problems.Add(vorgang.DataField(fields.GueltigAb), texts.T("partin.first_has_no_start"))
	}
	announced, err := w.DB.AnnouncedChange(w.Ctx, d.Party, start)
	if announced != nil && announced.After(d.SendsAt()) {
		d.Warn("", texts.T("partin.lacks_announced_change").With("from", calendar.Strom.FormatDay(*announced)))
	}
	return err
}

// complete adds the contacts that the receiver's role gets, and checks the message.
func complete(w *vorgang.Work, d *vorgang.Draft, profile ahb.Data) error {
	if d.Data[fields.IstInaktiv] == true {
		delete(d.Data, fields.Marktteilnehmer)
	} else if err := addContacts(w, d, profile); err != nil {
		return err
	}
	if account := company.AccountIn(d.Data); account != nil && account.IBAN != "" && !account.Sound() {
		d.Problems.Add(vorgang.DataField(fields.Marktteilnehmer+"."+fields.Bankverbindung+"."+fields.Iban), texts.T("partin.wrong_iban"))
	}
	findings, err := render(w, &d.Edifact, d)
	// What a contact has taken from elsewhere is mended there.
	own := slices.DeleteFunc(slices.Clone(findings), func(f ahb.Finding) bool {
		topic, rest, _ := strings.Cut(f.Field, ".")
		name, _, _ := strings.Cut(strings.ReplaceAll(rest, "[", "."), ".")
		department := topic == fields.KontaktDatenaustausch && (name == fields.Ansprechpartner || name == fields.Kontakte)
		return slices.Contains(topics, topic) && !department && fields.Object(profile, topic)[name] == nil
	})
	if own.HasErrors() {
		findings = own
	}
	d.Take(findings)
	return err
}

// addContacts takes those that the table misses. A receiver whose role is not known gets all.
func addContacts(w *vorgang.Work, d *vorgang.Draft, profile ahb.Data) error {
	missing, err := render(w, io.Discard, d)
	_, known := w.Config.Partner(d.Partner)
	if !known {
		d.Warn("receiver", texts.T("partin.role_unknown"))
	}
	for _, f := range d.Table.Fields() {
		wanted := !known || slices.ContainsFunc(missing, func(finding ahb.Finding) bool { return strings.HasPrefix(finding.Field, f.Name) })
		if wanted && slices.Contains(topics, f.Name) {
			d.Data[f.Name] = contactFor(profile, f.Name)
		}
	}
	return err
}

func render(w *vorgang.Work, out io.Writer, d *vorgang.Draft) (ahb.Findings, error) {
	message := ahb.Message{Type: d.Table.Type, Version: d.Version}
	message.Vorgaenge = []ahb.Vorgang{{PID: d.PID, Vorgangsnummer: d.Vorgangsnummer, Data: d.Data}}
	findings, err := ahb.Build(out, ahb.Document{
		Sender: d.Party, Receiver: d.Partner, Reference: vorgang.NewReference(), PreparedAt: w.Now, Messages: []ahb.Message{message},
	}, w.Config.BookOptions())
	if refused, ok := errors.AsType[*ahb.InvalidError](err); ok {
		return refused.Findings, nil
	}
	return findings, err
}

// build queues the message under the Prüfidentifikator that prepare has chosen, in the edition that applies now.
func build(w *vorgang.Work, v *store.Vorgang) error {
	table, err := w.TableFor(v.Partner, v.PID)
	if err == nil && table.Version != v.Version {
		v.Version = table.Version
		err = w.Note(v, vorgang.EventWarning, vorgang.EditionChanged(table.Version))
	}
	if err != nil {
		return err
	}
	return w.Queue(w.NewMessage(v, vorgang.KeyRequest, process.KindRequest, table, v.Data))
}
