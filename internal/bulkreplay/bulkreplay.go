// Package bulkreplay applies one correction to many Vorgänge, in a workflow of its own.
package bulkreplay

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Service starts, runs and shows bulk replays.
type Service struct{ *vorgang.Service }

// New makes one on a kernel.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

// Max is how many Vorgänge one bulk replay takes.
const Max = 1000

// BulkRequest applies one correction to the Vorgänge that a filter selects, or to those that are named.
type BulkRequest struct {
	Filter    *store.ReplayFilter `json:"filter,omitempty"`
	Vorgaenge []uuid.UUID         `json:"vorgaenge,omitempty"`
	// Dismissed also sends what a clerk has dismissed. A filter may say that too.
	Dismissed bool `json:"dismissed,omitempty"`
	// Data is a JSON merge patch, as in a single replay, but only of fields that many cases share.
	Data      ahb.Data   `json:"data,omitempty"`
	Receiver  string     `json:"receiver,omitempty"`
	NotBefore *time.Time `json:"notBefore,omitempty"`
}

func (r BulkRequest) correction() vorgang.Correction {
	return vorgang.Correction{Data: r.Data, Receiver: r.Receiver, NotBefore: r.NotBefore}
}

func (r BulkRequest) takesDismissed() bool {
	return r.Dismissed || r.Filter != nil && r.Filter.Dismissed
}

// BulkView is a bulk replay as users see it.
type BulkView struct {
	ID         uuid.UUID          `json:"id"`
	Actor      string             `json:"actor"`
	CreatedAt  time.Time          `json:"createdAt"`
	Correction vorgang.Correction `json:"correction"`
	// Waiting is 0 once each Vorgang has its result.
	Waiting     int    `json:"waiting"`
	Replayed    int    `json:"replayed"`
	Failed      int    `json:"failed"`
	WorkflowID  string `json:"workflowId"`
	WorkflowURL string `json:"workflowUrl"`
	// Results is there where a single one is shown.
	Results []BulkResult `json:"results,omitempty"`

	Seq int64 `json:"-"`
}

// BulkResult is what has become, or would become, of one Vorgang.
type BulkResult struct {
	VorgangID      uuid.UUID `json:"vorgangId"`
	Process        string    `json:"process"`
	Partner        string    `json:"partner"`
	Vorgangsnummer string    `json:"vorgangsnummer"`
	Location       *string   `json:"location"`
	ExternalID     *string   `json:"externalId"`
	// State is waiting, replayed or failed; in a preview, valid or failed.
	State    string               `json:"state"`
	Errors   []vorgang.FieldError `json:"errors"`
	Warnings []store.Warning      `json:"warnings,omitempty"`
	// These tell of the new attempt.
	ReplayID     *uuid.UUID         `json:"replayId"`
	ReplayStatus process.Status     `json:"replayStatus,omitempty"`
	ReplayCodes  []store.AnswerCode `json:"replayCodes,omitempty"`
}

// The states of a BulkResult.
const (
	Valid    = "valid"
	Waiting  = "waiting"
	Replayed = "replayed"
	Failed   = "failed"
)

func (s *Service) selectBulk(ctx context.Context, q store.Queries, actor vorgang.Actor, r BulkRequest) (found []*store.Vorgang, err error) {
	var problems vorgang.InvalidError
	checkShared(&problems, r.Data)
	switch vorgang.CheckNotBefore(&problems, r.NotBefore); {
	case problems.OrNil() != nil:
		return nil, &problems
	case (r.Filter == nil) == (len(r.Vorgaenge) == 0):
		return nil, vorgang.Invalid("filter", texts.T("bulk_replay.filter_or_list"))
	case len(r.Vorgaenge) > Max:
		return nil, vorgang.Invalid("vorgaenge", texts.T("bulk_replay.too_many_named").WithInt("most", Max))
	case r.Filter == nil:
		found, err = q.VorgaengeByID(ctx, actor.Parties, r.Vorgaenge)
		for _, id := range r.Vorgaenge {
			if err == nil && !slices.ContainsFunc(found, func(v *store.Vorgang) bool { return v.ID == id }) {
				return nil, vorgang.Invalid("vorgaenge", texts.T("bulk_replay.no_such_vorgang").With("vorgangId", id.String()))
			}
		}
		return found, err
	}
	if _, known := s.Processes.Named(r.Filter.Process); !known && r.Filter.Process != "" {
		problems.Add("filter.process", texts.T("bulk_replay.no_such_process"))
	}
	vorgang.CheckLabel(&problems, "filter", r.Filter.Party+r.Filter.Partner+r.Filter.Code)
	if err := problems.OrNil(); err != nil {
		return nil, err
	}
	filter := *r.Filter
	filter.Dismissed = r.takesDismissed()
	if found, err = q.Replayable(ctx, actor.Parties, filter, Max+1); len(found) > Max {
		return nil, vorgang.Invalid("filter", texts.T("bulk_replay.too_many_selected").WithInt("most", Max))
	}
	slices.Reverse(found)
	return found, err
}

// faultsOf tells why one Vorgang cannot be replayed from a failure of ours, for which it gives nil.
func faultsOf(err error) []vorgang.FieldError {
	if problems, ok := vorgang.AsInvalid(err); ok {
		return problems.Errors
	}
	if refusal, ok := errors.AsType[vorgang.ConflictError](err); ok {
		return []vorgang.FieldError{vorgang.NewFieldError("", refusal.Say())}
	}
	if refusal, ok := errors.AsType[vorgang.ForbiddenError](err); ok {
		return []vorgang.FieldError{vorgang.NewFieldError("", refusal.Say())}
	}
	return nil
}

// PreviewBulk tells for each Vorgang whether its new attempt would be valid, and stores nothing.
func (s *Service) PreviewBulk(ctx context.Context, actor vorgang.Actor, r BulkRequest) ([]BulkResult, error) {
	found, err := s.selectBulk(ctx, s.Store.Queries, actor, r)
	results := make([]BulkResult, len(found))
	for i, v := range found {
		result := BulkResult{
			VorgangID: v.ID, Process: v.Process, Partner: v.Partner, Vorgangsnummer: v.Vorgangsnummer, Location: vorgang.OrNull(v.Location),
			ExternalID: vorgang.OrNull(v.ExternalID), State: Valid,
		}
		var preview vorgang.ReplayPreview
		err := s.checkWanted(ctx, s.Store.Queries, v, r.takesDismissed())
		if err == nil {
			preview, err = s.PreviewReplay(ctx, actor, v.ID, r.correction())
		}
		if result.Errors, result.Warnings = vorgang.OrEmpty(faultsOf(err)), preview.Warnings; len(result.Errors) > 0 {
			result.State = Failed
		} else if err != nil {
			return nil, err
		}
		results[i] = result
	}
	return results, err
}

// StartBulk fixes the selection, and has the workflow started that replays it. Key is as for Start.
func (s *Service) StartBulk(ctx context.Context, actor vorgang.Actor, r BulkRequest, key string) (BulkView, error) {
	body, err := json.Marshal(r)
	if err != nil {
		return BulkView{}, err
	}
	bulk := &store.BulkReplay{
		ID: vorgang.NewID(), Actor: actor.Name, Dismissed: r.takesDismissed(), BodyHash: fmt.Sprintf("%x", sha256.Sum256(body)),
		CreatedAt: s.Now(),
	}
	if key != "" {
		bulk.ID = uuid.NewSHA1(uuid.NameSpaceOID, fmt.Appendf(nil, "%q %q", actor.Name, key))
	}
	if bulk.Correction, err = json.Marshal(r.correction()); err != nil {
		return BulkView{}, err
	}
	err = s.InTx(ctx, actor, "start a bulk replay", func(w *vorgang.Work) error {
		if earlier, err := w.DB.BulkReplay(ctx, bulk.ID); err == nil && earlier.BodyHash != bulk.BodyHash {
			return vorgang.Invalid(vorgang.KeyField, texts.T("bulk_replay.key_reused").With("bulkReplayId", bulk.ID.String()))
		} else if !errors.Is(err, vorgang.ErrNotFound) {
			return err
		}
		found, err := s.selectBulk(ctx, w.DB.Queries, actor, r)
		if err != nil {
			return err
		}
		if len(found) == 0 {
			return vorgang.Invalid("filter", texts.T("bulk_replay.none_selected"))
		}
		var ids []uuid.UUID
		for _, v := range found {
			ids, bulk.Parties = append(ids, v.ID), append(bulk.Parties, v.Party)
		}
		bulk.Parties = slices.Compact(slices.Sorted(slices.Values(bulk.Parties)))
		if err := w.DB.InsertBulkReplay(ctx, bulk, ids); err != nil {
			return err
		}
		return w.WakeWorkflow(bulkCall(bulk.ID))
	})
	if err != nil {
		return BulkView{}, err
	}
	return s.ShowBulk(ctx, actor, bulk.ID)
}

func bulkCall(id uuid.UUID) store.Call {
	return store.NewCall(step.BulkReplayWorkflow, "sammelkorrektur-"+id.String(), step.BulkReplay{ID: id})
}

// UnfinishedBulks visits the workflow of each bulk replay that has Vorgänge left.
func (s *Service) UnfinishedBulks(ctx context.Context, visit func(store.Call) error) error {
	ids, err := s.Store.UnfinishedBulkReplays(ctx)
	for _, id := range ids {
		if err := visit(bulkCall(id)); err != nil {
			return err
		}
	}
	return err
}

func (s *Service) showBulk(b *store.BulkReplay) (BulkView, error) {
	workflow := bulkCall(b.ID).WorkflowID
	view := BulkView{
		ID: b.ID, Seq: b.Seq, Actor: b.Actor, CreatedAt: b.CreatedAt, Waiting: b.Waiting, Replayed: b.Replayed, Failed: b.Failed,
		WorkflowID: workflow, WorkflowURL: s.WorkflowURL(workflow),
	}
	decoder := json.NewDecoder(bytes.NewReader(b.Correction))
	decoder.UseNumber() // a quantity keeps its digits
	err := decoder.Decode(&view.Correction)
	view.Correction.Data = fields.Clone(view.Correction.Data)
	return view, err
}

// List lists the bulk replays whose parties the actor sees all of, newest first.
func (s *Service) List(ctx context.Context, actor vorgang.Actor, page store.Page) ([]BulkView, error) {
	bulks, err := s.Store.BulkReplays(ctx, actor.Parties, page)
	views := make([]BulkView, len(bulks))
	for i := 0; i < len(bulks) && err == nil; i++ {
		views[i], err = s.showBulk(bulks[i])
	}
	return views, err
}

// ShowBulk shows one bulk replay with the result of each Vorgang.
func (s *Service) ShowBulk(ctx context.Context, actor vorgang.Actor, id uuid.UUID) (BulkView, error) {
	bulk, err := s.Store.BulkReplay(ctx, id)
	if err != nil {
		return BulkView{}, err
	}
	if slices.ContainsFunc(bulk.Parties, func(party string) bool { return !actor.Sees(party) }) {
		return BulkView{}, vorgang.ErrNotFound
	}
	view, err := s.showBulk(bulk)
	if err != nil {
		return view, err
	}
	items, err := s.Store.BulkItems(ctx, id)
	for _, item := range items {
		result := BulkResult{
			VorgangID: item.VorgangID, Process: item.Process, Partner: item.Partner, Vorgangsnummer: item.Vorgangsnummer,
			Location: vorgang.OrNull(item.Location), ExternalID: vorgang.OrNull(item.ExternalID), State: Waiting,
			Errors:   []vorgang.FieldError{},
			ReplayID: item.ReplayID, ReplayStatus: item.ReplayStatus, ReplayCodes: item.ReplayCodes,
		}
		for _, problem := range item.Problems {
			result.State, result.Errors = Failed, append(result.Errors, vorgang.FieldError(problem.Shown()))
		}
		if item.ReplayID != nil {
			result.State = Replayed
		}
		view.Results = append(view.Results, result)
	}
	return view, err
}
