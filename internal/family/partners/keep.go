package partners

import (
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// admit refuses a Prüfidentifikator that is not for these two roles. The process has the routes of all of them.
func admit(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	party, _ := w.Config.Party(v.Party)
	code := process.AperakReceiverRole
	if slices.Contains(receivers[v.PID], party.Role) {
		sender, known := w.Config.Partner(v.Partner)
		if code = process.AperakSenderRole; !known || company.PID(sender.Role, sender.Sparte, party.Sparte) == v.PID {
			return nil, nil
		}
	}
	return &vorgang.Refusal{Code: code, Why: process.RefusalMeaning(code)}, nil
}

func versionOf(v *store.Vorgang, dated time.Time) *store.PartnerVersion {
	version := &store.PartnerVersion{
		VorgangID: v.ID, Party: v.Party, Partner: v.Partner, Direction: v.Direction, DatedAt: dated, State: store.VersionCounts,
		Inactive: v.Data[fields.IstInaktiv] == true, Data: v.Data,
	}
	version.Version, _ = strconv.Atoi(fields.Text(v.Data, fields.Version)) // the table has it as a whole number
	if start := fields.Time(v.Data, fields.GueltigAb); !start.IsZero() {
		version.ValidFrom = &start
	}
	return version
}

// lockReceived reads what a Vorgang's partner has told its party, and keeps others from changing that.
func lockReceived(w *vorgang.Work, v *store.Vorgang) (company.Versions, error) {
	if err := w.DB.LockName(w.Ctx, "partin from "+v.Partner+" to "+v.Party); err != nil {
		return nil, err
	}
	return company.Received(w.Ctx, w.DB.Queries, store.Link{Party: v.Party, Partner: v.Partner})
}

// ended lets a version count for as long as its Vorgang takes effect.
func ended(w *vorgang.Work, v *store.Vorgang) (err error) {
	var earlier company.Versions
	if v.Direction == process.Incoming {
		if earlier, err = lockReceived(w, v); err != nil {
			return err
		}
	}
	version, err := w.DB.PartnerVersionOf(w.Ctx, v.ID)
	switch {
	case err == nil:
		if version.State = store.VersionVoid; vorgang.TakesEffect(v) {
			version.State = store.VersionCounts
		}
		return w.DB.SavePartnerVersion(w.Ctx, version)
	case !errors.Is(err, store.ErrNotFound) || !vorgang.TakesEffect(v):
		return vorgang.IgnoreNotFound(err)
	}
	version = versionOf(v, *v.EndedAt)
	if request, err := w.RequestOf(v); vorgang.IgnoreNotFound(err) != nil {
		return err
	} else if err == nil && request.DatedAt != nil {
		version.DatedAt = *request.DatedAt
	}
	if v.Direction == process.Outgoing { // from an archive
		party, _ := w.Config.Party(v.Party)
		version.Profile = withoutRepeats(profileIn(v.Data))
		if table, ok := ahb.Lookup("", company.PID(party.Role, party.Sparte, party.Sparte)); ok {
			version.Defaults = defaultsOf(party, table)
			fields.Default(version.Profile, version.Defaults)
		}
		return w.DB.SavePartnerVersion(w.Ctx, version)
	}
	return take(w, v, version, earlier)
}

// take keeps a received version beside the earlier ones.
func take(w *vorgang.Work, v *store.Vorgang, version *store.PartnerVersion, earlier company.Versions) error {
	for _, other := range earlier.Counting() {
		switch {
		case other.Version == version.Version && fields.Equal(other.Data, version.Data):
			return w.Event(v, vorgang.EventRepeated, texts.T("partin.version_known").WithInt("version", version.Version))
		case other.Version == version.Version:
			v.Attend(store.AttentionConflict)
			v.Warn("", texts.T("partin.version_differs").WithInt("version", version.Version))
		case other.Version > version.Version && other.DatedAt.Before(version.DatedAt) && v.Attention == "":
			v.Attend(store.AttentionConflict)
			v.Warn("", texts.T("partin.version_falls").WithInt("version", version.Version).WithInt("higher", other.Version))
		}
	}
	if err := judgeAccount(w, v, version, earlier); err != nil {
		return err
	}
	return w.DB.SavePartnerVersion(w.Ctx, version)
}
