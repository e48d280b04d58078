package store

import (
	"errors"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"

	"github.com/makoflow/makoflow/internal/say"
)

// storeEverywhere puts a text into each column that holds a sentence, and returns what reads them by name.
func storeEverywhere(t *testing.T, s *Store, text say.Text) (read func() map[string]say.Text) {
	ctx, holder, set := t.Context(), uuid.New(), uuid.New()
	v := &Vorgang{ID: uuid.New(), Direction: process.Incoming, Status: process.Refused, Answer: &Answer{}}
	v.Answer.SetRemark(text)
	v.Warn("", text)
	file := &Interchange{ID: uuid.New(), Direction: process.Incoming, Status: InterchangeFailed, Attention: AttentionFailed, Problem: text}
	listed := make([]rows.Row, 2)
	listed[0].Refuse(text)
	require.NoError(t, s.InTx(ctx, func(tx *Tx) error {
		err := errors.Join(tx.InsertVorgang(ctx, v), tx.AddEvent(ctx, &Event{VorgangID: &v.ID, Text: text}),
			tx.MarkStuck(ctx, v.ID, Event{Text: text}), tx.InsertInterchange(ctx, file), tx.SaveInterchange(ctx, file),
			tx.SaveList(ctx, &List{VorgangID: v.ID, Missing: text}), tx.CopyRows(ctx, set, 0, listed),
			tx.CopyDifferences(ctx, v.ID, []Difference{{Dispute: rows.Dispute{Kind: rows.Missing}, Refusal: text, Doubt: text}}))
		_, refusing := tx.RefuseRow(ctx, set, 1, text)
		_, holding := tx.HoldWebhook(ctx, "crm", 0, holder, time.Minute)
		return errors.Join(err, refusing, holding, tx.ReleaseWebhook(ctx, "crm", holder, Webhook{Problem: text}))
	}))
	return func() map[string]say.Text {
		v, err1 := s.Vorgang(ctx, v.ID)
		events, err2 := s.History(ctx, []uuid.UUID{v.ID})
		file, err3 := s.Interchange(ctx, file.ID)
		list, err4 := s.List(ctx, v.ID)
		hook, err5 := s.Webhook(ctx, "crm")
		tasks, err6 := s.Tasks(ctx, nil, "", 0, 10)
		require.NoError(t, errors.Join(err1, err2, err3, err4, err5, err6))
		found := map[string]say.Text{
			"warning": v.Warnings[0].Said(), "remark": v.Answer.SaidRemark(), "event": events[0].Text, "stuck": events[1].Text,
			"file": file.Problem, "list": list.Missing, "webhook": hook.Problem, "file's task": tasks[0].Remark, "task": tasks[1].Remark,
		}
		for row, err := range s.Rows(ctx, set, 0, AllRows) {
			require.NoError(t, err)
			found[[]string{"copied row", "refused row"}[row.Line]] = row.SaidRefusal()
		}
		for d, err := range s.Differences(ctx, v.ID, 0) {
			require.NoError(t, err)
			found["refusal"], found["doubt"] = d.Refusal, d.Doubt
		}
		require.Len(t, found, 13)
		return found
	}
}

func TestASentenceKeepsItsKeyInEachColumn(t *testing.T) {
	t.Parallel()
	text := say.OneOf("a", `"ü"`)
	for place, found := range storeEverywhere(t, migratedStore(t), text)() {
		assert.Equal(t, text.Key(), found.Key(), place)
		assert.Equal(t, `must be one of a, "ü"`, found.String(), place)
		assert.Equal(t, `muss einer dieser Werte sein: a, "ü"`, say.German.Say(found), place)
	}
}

func TestASentenceFromBeforeTheKeysReadsAsItWasStored(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	read := storeEverywhere(t, s, say.OneOf("a", "b"))
	require.NoError(t, s.exec(t.Context(), `UPDATE events SET text_key = NULL; UPDATE interchanges SET problem_key = NULL;
		UPDATE webhooks SET problem_key = NULL; UPDATE lists SET missing_key = NULL; UPDATE list_rows SET refusal_key = NULL;
		UPDATE list_differences SET refusal_key = NULL, doubt_key = NULL;
		UPDATE vorgaenge SET warnings = '[{"message": "must be one of a, b"}]', answer = answer - 'remarkCode' - 'remarkParams'`))

	for place, found := range read() {
		assert.Equal(t, say.PlainCode, found.Key().Or(say.PlainCode).Code, place)
		assert.Equal(t, "must be one of a, b", found.String(), place)
		assert.Equal(t, "must be one of a, b", say.German.Say(found), place)
	}
}

func TestAWarningFromBeforeTheKeysIsRecognised(t *testing.T) {
	v := Vorgang{Warnings: []Warning{{Field: "x", Message: "is required"}}}

	v.Warn("x", say.Required())

	require.Len(t, v.Warnings, 1)
	shown := v.Warnings[0].Shown()
	assert.True(t, shown.Is(say.Required()))
	assert.False(t, shown.Is(say.OneOf("a")))
	assert.Equal(t, say.PlainCode, shown.Code)
	assert.Equal(t, "ist erforderlich", shown.Translated(say.Voice{Language: say.German}).Message)
	assert.True(t, NewWarning("", say.OneOf("a")).Is(say.OneOf("b")))
}
