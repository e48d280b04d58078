package partners

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/company"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// AttentionAccount says that the bank account of a received PARTIN waits for a person.
const AttentionAccount store.Attention = "bank_account"

// The events of a bank account. None quotes it.
const (
	EventAccountWaits     = "vorgang.bank_account_waits"
	EventAccountConfirmed = "vorgang.bank_account_confirmed"
	EventAccountRejected  = "vorgang.bank_account_rejected"
)

// judgeAccount confirms a partner's first account, and one that is confirmed already. Any other waits.
func judgeAccount(w *vorgang.Work, v *store.Vorgang, version *store.PartnerVersion, earlier company.Versions) error {
	account := company.AccountIn(version.Data)
	if account == nil || version.Inactive {
		return nil
	}
	first := !slices.ContainsFunc(earlier, func(other *store.PartnerVersion) bool { return other.Account != "" })
	if (first && account.Sound()) || account.Same(earlier.AccountBeside(version)) {
		version.Account = store.AccountConfirmed
		return nil
	}
	if version.Account = store.AccountUnconfirmed; !account.Sound() {
		v.Warn("", texts.T("partin.received_wrong_iban"))
	}
	v.Attend(AttentionAccount)
	return w.Event(v, EventAccountWaits, texts.T("partin.account_waits").WithInt("version", version.Version))
}

// AccountDecision is a person's word on a bank account.
type AccountDecision struct {
	Decision process.Decision `json:"decision"`
	Reason   string           `json:"reason,omitempty"`
}

// DecideAccount confirms or rejects the bank account of a received PARTIN, also after an earlier decision. That holds for each version
// of the partner's that has this account in the same state. Nothing is sent.
func DecideAccount(s *vorgang.Service, ctx context.Context, by vorgang.Actor, id uuid.UUID, d AccountDecision) (*store.Vorgang, error) {
	return s.Act(ctx, by, id, "decide on a bank account", func(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
		var problems vorgang.InvalidError
		vorgang.CheckLabel(&problems, "reason", d.Reason)
		state, event, text := store.AccountConfirmed, EventAccountConfirmed, texts.T("partin.account_confirmed").With("reason", d.Reason)
		if d.Decision == process.Reject {
			state, event, text = store.AccountRejected, EventAccountRejected, texts.T("partin.account_rejected").With("reason", d.Reason)
		} else if d.Decision != process.Confirm {
			problems.Add("decision", say.OneOf(process.Confirm, process.Reject))
		}
		if err := problems.OrNil(); err != nil {
			return nil, err
		}
		alike, err := versionsToDecide(w, v, state)
		for _, version := range alike {
			if version.Account = state; err == nil {
				err = decide(w, version, event, text)
			}
		}
		return v, err
	})
}

func versionsToDecide(w *vorgang.Work, v *store.Vorgang, state store.AccountState) (company.Versions, error) {
	all, err := lockReceived(w, v)
	i := slices.IndexFunc(all, func(version *store.PartnerVersion) bool { return version.VorgangID == v.ID })
	switch {
	case err != nil:
		return nil, err
	case i < 0 || all[i].Account == "" || all[i].State != store.VersionCounts:
		return nil, vorgang.Conflict(texts.T("partin.no_account"))
	case all[i].Account == state:
		return nil, vorgang.Conflict(texts.T("partin.decided_already"))
	}
	account, was := company.AccountIn(all[i].Data), all[i].Account
	return slices.DeleteFunc(all, func(other *store.PartnerVersion) bool {
		return other.Account != was || other.State != store.VersionCounts || !account.Same(company.AccountIn(other.Data))
	}), nil
}

func decide(w *vorgang.Work, version *store.PartnerVersion, event string, text say.Text) error {
	if err := w.DB.SavePartnerVersion(w.Ctx, version); err != nil {
		return err
	}
	v, err := w.Lock(version.VorgangID)
	if err != nil {
		return vorgang.IgnoreNotFound(err)
	}
	if v.Attention == AttentionAccount {
		v.Attention = ""
	}
	return w.Note(v, event, text)
}
