package family

import (
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Attentions lists those that a Vorgang can have.
func Attentions() []store.Attention {
	return []store.Attention{
		store.AttentionRejected, store.AttentionRefused, store.AttentionAnswerRefused, store.AttentionApprovalHeld,
		store.AttentionConflict, store.AttentionFailed,
		store.AttentionStuck, vorgang.AttentionOddDate, store.AttentionAnnulled, store.AttentionNoContract, store.AttentionNotUndone,
		store.AttentionIncomplete, store.AttentionDisputed, store.AttentionDeliveryDue, store.AttentionDeliveryMissed,
		metervalues.AttentionReadingMissing, metervalues.AttentionNotPassedOn, metervalues.AttentionHeld,
		partners.AttentionAccount,
		metervalues.AttentionToClarify, geligas.AttentionErsatzversorgungEnding,
	}
}
