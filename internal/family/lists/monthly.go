package lists

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// FindListDay tells when, in the month that holds t, the next month's Bestandslisten are sent. From then on Postgres
// expects them, whatever becomes of the workflow that asks.
func (s *Service) FindListDay(ctx context.Context, t time.Time) (step.ListDay, error) {
	day := listDayIn(s.Service, t)
	return day, s.Store.OpenListMonth(ctx, day.Month, day.From.Before(t))
}

func listDayIn(s *vorgang.Service, t time.Time) step.ListDay {
	day := s.Config.Due(rows.BestandslisteDay, t).Add(-time.Second).In(calendar.Berlin)
	return step.ListDay{
		Month: process.FormatMonth(process.MonthOf(calendar.Strom, t, 1)),
		From:  calendar.Gas.DayStart(day.Year(), day.Month(), day.Day()),
	}
}

// unsentBestandslisten visits a workflow for each month whose lists are due and have not been sent. It does no harm
// beside the scheduled one, since each list is started once.
func unsentBestandslisten(ctx context.Context, s *vorgang.Service, visit func(store.Call) error) error {
	months, err := s.Store.OpenListMonths(ctx)
	for _, month := range months {
		day := listDayIn(s, process.MonthOf(calendar.Strom, process.ParseMonth(calendar.Strom, month), -1))
		if err == nil && day.From.Before(s.Now()) {
			call := store.NewCall(step.BestandslistenWorkflow, "bestandslisten-"+month, day)
			call.Standing = true
			err = visit(call)
		}
	}
	return err
}

// SendBestandslisten starts a list from each own gas grid operator to each of its suppliers, unless
// one has been sent for that month.
func (s *Service) SendBestandslisten(ctx context.Context, day step.ListDay) (batch step.Batch, err error) {
	var failures []error
	for _, party := range s.Config.Parties {
		if !rows.Bestandsliste.SentBy(party.Role) || party.Sparte != calendar.Gas || !s.Config.Owns(party.ID, rows.Bestandsliste.Name) {
			continue
		}
		suppliers, err := s.Store.SuppliersDuring(ctx, party.ID, monthPeriod(rows.Bestandsliste, day.Month))
		failures = append(failures, err)
		for _, supplier := range suppliers {
			started := false
			err := s.InTx(ctx, vorgang.System, "send a Bestandsliste", func(w *vorgang.Work) (err error) {
				started, err = sendBestandsliste(w, party.ID, supplier, day.Month)
				return err
			})
			if failures = append(failures, err); started && err == nil {
				batch.Files++
			}
		}
	}
	if err := errors.Join(failures...); err != nil {
		return batch, err
	}
	return batch, s.Store.CloseListMonth(ctx, day.Month)
}

func sendBestandsliste(w *vorgang.Work, party, supplier, month string) (started bool, err error) {
	p := rows.Bestandsliste.Process
	key := vorgang.Key{Party: party, Name: p.Name + "/" + supplier + "/" + month}
	key.Reused = func(*store.Vorgang) error { return nil } // a user has started it under that very key
	if err := w.DB.LockName(w.Ctx, party+"/"+key.Name); err != nil {
		return false, err
	}
	_, started, err = w.StartOnce(key, madeFromRegister, func() (*vorgang.Draft, error) {
		sent := store.ListQuery{Party: party, Partner: supplier, Direction: process.Outgoing, Process: p.Name, Month: month}
		if _, err := w.DB.FindList(w.Ctx, sent); !errors.Is(err, vorgang.ErrNotFound) {
			return nil, err
		}
		d, err := w.PrepareAnyway(p, vorgang.Request{Party: party, Receiver: supplier, Data: ahb.Data{fields.Gueltigkeitsmonat: month}})
		if err != nil || slices.ContainsFunc(d.Problems.Errors, func(e vorgang.FieldError) bool { return e.Code == noLocations.Code() }) {
			return nil, err // its locations have gone to another grid operator
		}
		return d, nil
	})
	return started, err
}
