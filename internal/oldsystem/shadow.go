package oldsystem

import (
	"context"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Comparison is a request that the old system has answered, with its answer and ours.
type Comparison struct {
	VorgangID      uuid.UUID `json:"vorgangId"`
	Party          string    `json:"party"`
	Partner        string    `json:"partner"`
	Process        string    `json:"process"`
	Vorgangsnummer string    `json:"vorgangsnummer"`
	Location       *string   `json:"location"`
	AnsweredAt     time.Time `json:"answeredAt"`
	Differs        bool      `json:"differs"`
	// Differences has status, codes, and the path of each field of the answer that differs.
	Differences []string     `json:"differences"`
	OldSystem   ShadowAnswer `json:"oldSystem"`
	Makoflow    ShadowAnswer `json:"makoflow"`

	Seq int64 `json:"-"`
}

// ShadowAnswer is one side of a comparison. Where makoflow would have left the request to a person, its status is still an open one.
type ShadowAnswer struct {
	Status process.Status     `json:"status"`
	PID    *string            `json:"pid"`
	Codes  []store.AnswerCode `json:"codes"`
	// Data has the fields that differ.
	Data ahb.Data `json:"data"`
	// Checks tells how makoflow has come to its answer.
	Checks []process.Check `json:"checks,omitempty"`
	// Warnings names what our answer would have lacked.
	Warnings []store.Warning `json:"warnings,omitempty"`
}

func shown(o store.Outcome, differences []string) ShadowAnswer {
	answer := ShadowAnswer{Status: o.Status, PID: vorgang.OrNull(o.PID), Codes: vorgang.OrEmpty(o.Codes), Data: ahb.Data{}}
	answer.Warnings = o.Warnings
	for _, path := range differences {
		if name, isField := strings.CutPrefix(path, "data."); isField {
			fields.Default(answer.Data, fields.Pick(o.Data, name))
		}
	}
	for _, check := range o.Checks {
		answer.Checks = append(answer.Checks, check.Shown())
	}
	return answer
}

// Comparisons lists them, the newest request first.
func (s *Service) Comparisons(ctx context.Context, f store.ShadowFilter, page store.Page) ([]*Comparison, error) {
	shadows, err := s.Store.Shadows(ctx, f, page)
	if err != nil {
		return nil, err
	}
	ids := make([]uuid.UUID, len(shadows))
	for i, shadow := range shadows {
		ids[i] = shadow.VorgangID
	}
	vorgaenge, err := s.Store.VorgaengeOf(ctx, ids)
	byID := map[uuid.UUID]*store.Vorgang{}
	for _, v := range vorgaenge {
		byID[v.ID] = v
	}
	all := []*Comparison{}
	for _, shadow := range shadows {
		if v := byID[shadow.VorgangID]; v != nil {
			all = append(all, &Comparison{
				VorgangID: v.ID, Party: v.Party, Partner: v.Partner, Process: v.Process, Vorgangsnummer: v.Vorgangsnummer,
				Location: vorgang.OrNull(v.Location), AnsweredAt: *shadow.AnsweredAt, Seq: shadow.Seq,
				Differs: len(shadow.Differences) > 0, Differences: vorgang.OrEmpty(shadow.Differences),
				OldSystem: shown(shadow.Theirs, shadow.Differences), Makoflow: shown(shadow.Ours, shadow.Differences),
			})
		}
	}
	return all, err
}
