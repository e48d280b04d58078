package vorgang_test

import (
	"context"
	"log/slog"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestNewRefusesFamiliesThatContradictEachOther(t *testing.T) {
	t.Parallel()
	type families struct {
		first, second *vorgang.Family
		other         *process.Process // the second's only one
	}
	steps := func(s step.VorgangStep) map[step.VorgangStep]vorgang.Step {
		return map[step.VorgangStep]vorgang.Step{s: {}}
	}
	files := func(messageType string) map[string]vorgang.FileReader {
		return map[string]vorgang.FileReader{messageType: nil}
	}
	const (
		claimed    = "the families madeup (ask) and second (other) both claim 44016 for the role LF"
		unknown    = "the family second names the process nothing, which no family has"
		incomplete = `make the catalogue: the process "other" needs `
	)
	for _, c := range []struct {
		name   string
		change func(families)
		want   string // empty where New accepts
	}{
		{"nothing in common", func(families) {}, ""},
		{"one PID in one role", func(f families) { f.other.Request = []string{"44004", "44016"} }, claimed},
		{"one PID for both Sparten", func(f families) { f.other.Request, f.other.Sparte = []string{"44016"}, "" }, claimed},
		{"one PID in another Sparte", func(f families) { f.other.Request, f.other.Sparte = []string{"44016"}, calendar.Strom }, ""},
		{"one PID in another role", func(f families) { f.other.Request, f.other.Routes[0].To = []string{"44016"}, process.NB }, ""},
		{"one PID within a family", func(f families) { f.first.Rows[1].Process.Request = []string{"44016"} }, ""},
		{"one name", func(f families) { f.other.Name = "ask" }, "make the catalogue: two processes have the name ask"},
		{
			"one step", func(f families) { f.first.Steps, f.second.Steps = steps(ownStep()), steps(ownStep()) },
			"the family second claims the step MadeUp, which exists already",
		},
		{
			"a shared step", func(f families) { f.second.Steps = steps(step.BuildRequest) },
			"the family second claims the step BuildRequest, which exists already",
		},
		{
			"one file type", func(f families) { f.first.Files, f.second.Files = files("MSCONS"), files("MSCONS") },
			"the families madeup and second both claim all files of MSCONS",
		},
		{
			"Prepare beside Complete", func(f families) {
				f.second.Rows[0].Prepare = func(*vorgang.Work, *vorgang.Draft, vorgang.Request) error { return nil }
				f.second.Rows[0].Complete = func(*vorgang.Work, *vorgang.Draft) error { return nil }
			},
			"the row other of the family second: Prepare takes the place of Receiver and Complete",
		},
		{
			"two Takes for one PID", func(f families) {
				take := func(context.Context, *vorgang.Service, *vorgang.Entries) error { return nil }
				f.other.Request, f.other.Sparte = []string{"44016"}, calendar.Strom
				f.first.Rows[0].Take, f.second.Rows[0].Take = take, take
			},
			"the row other of the family second: ask has 44016 too, and a Take must be alone with its PID",
		},
		{"two file types", func(f families) { f.first.Files, f.second.Files = files("MSCONS"), files("INVOIC") }, ""},
		{"a reaction to nothing", func(f families) { f.second.Reactions = []vorgang.Reaction{{To: []string{"ask", "nothing"}}} }, unknown},
		{"a use of nothing", func(f families) { f.second.Uses = []string{"nothing"} }, unknown},
		{"a use of a later family", func(f families) { f.first.Uses = []string{"other"} }, ""},
		{"no title", func(f families) { f.other.Title = "" }, incomplete + "a Name, a Title and a Family"},
		{"no route", func(f families) { f.other.Routes = nil }, incomplete + "a route"},
		{
			"no Frist", func(f families) { f.other.Answer = process.Deadline{} },
			incomplete + "a Frist for its answer, named other.answer",
		},
		{"an unknown Storno", func(f families) { f.other.Storno = "nothing" }, incomplete + "a Storno process named nothing"},
		{"a Storno that does not cancel", func(f families) { f.other.Storno = "ask" }, incomplete + "a Storno process named ask"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			other := madeUpProcess("other", "44004", "44005", "44006")
			first, second := madeUp(), vorgang.Family{Name: "second", Rows: []vorgang.Row{{Process: other}}}
			c.change(families{&first, &second, other})

			kernel, err := vorgang.New(&store.Store{}, &config.Config{}, slog.New(slog.DiscardHandler), first, second)

			if c.want != "" {
				assert.EqualError(t, err, c.want)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, []string{"ask", "undo", "other"}, process.Names(kernel.Processes.All()))
		})
	}
}

func ownStep() step.VorgangStep { return step.VorgangStep{Name: "MadeUp"} }
