package testkernel_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSettleRunsLegs(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	v := k.Play(geligas.Lieferantenwechsel, nil)
	kuendigung := k.OtherSide(k.Child(v, geligas.Kuendigung))
	require.Equal(t, process.AwaitingDecision, kuendigung.Status)
	k.Answer(kuendigung, vorgang.Reply{Decision: process.Confirm})
	k.Settle()
	assert.Equal(t, process.Confirmed, k.Get(v).Status)
	assert.Equal(t, process.Confirmed, k.OtherSide(k.Child(v, geligas.Anmeldung)).Status)
}

func TestTimersFollowTheClockAndWaitForTheBacklog(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	request := k.Example(geligas.Anmeldung, nil)
	request.NotBefore = new(k.Now().Add(time.Hour))
	v := k.Begin(geligas.Anmeldung, request)
	k.Settle()
	require.Empty(t, k.Sent())

	k.Hold(testkernel.From(sample.GridOperator))
	k.Advance(time.Hour)
	k.Settle()
	require.Equal(t, process.AwaitingAnswer, k.Get(v).Status)

	contrl := k.Receive(k.TakeHeld()[0].Content)
	k.Pass(v)
	k.Settle()
	assert.True(t, k.Step(v, step.MarkOverdue).NotYet)
	k.Read(contrl)
	k.Settle()
	assert.True(t, k.Get(v).Overdue)
}

func TestMadeUpFamilyRunsAsAShape(t *testing.T) {
	t.Parallel()
	p := *geligas.Kuendigung
	p.Name, p.Answer.Name, p.Storno, p.Deadlines = "made-up", "made-up.answer", "", nil
	first := testkernel.Start(t)
	data := first.Play(geligas.Kuendigung, nil).Data

	k := testkernel.Start(t, testkernel.Families(vorgang.Family{Name: "madeup", Rows: []vorgang.Row{{Process: &p}}}))
	k.Hold(testkernel.Carrying(p.Request...))
	v := k.Begin(&p, vorgang.Request{Party: sample.Supplier, Receiver: sample.OldSupplier, Data: data})
	k.Settle()
	k.Release()
	assert.Equal(t, process.AwaitingDecision, k.OtherSide(v).Status)

	k.HandIn(k.Compose(sample.Supplier, sample.OldSupplier, v.PID, data))
	assert.Len(t, k.Sent(v.PID), 1)
}
