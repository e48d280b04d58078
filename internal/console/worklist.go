package console

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func workListRoutes() []route {
	return []route{{"GET /{$}", config.Read, (*visit).workList}}
}

// pileInvoices has a line for each kind of work on invoices, since there may be a hundred thousand. The other piles leave them out.
const pileInvoices = "invoices"

type pileCount struct {
	Pile  store.Pile
	Count int
}

type task struct {
	*store.Task
	Link, Title, Reason string
	Due                 *time.Time
	// Replay and Decide say which form deals with it.
	Replay, Decide, Compare bool
}

func (c *visit) task(t *store.Task) task {
	shown := task{Task: t, Link: "/vorgaenge/" + t.ID.String(), Title: c.titleIn(c.language, t.Subject)}
	switch t.Pile {
	case store.PileFiles, store.PileByHand:
		shown.Link, shown.Reason, shown.Due = "/files/"+t.ID.String(), c.word("file_attention", t.Attention), t.Due
		shown.Title = c.say(texts.T("file_page.title").With("name", strings.TrimSpace(t.Subject+" "+cmp.Or(t.Number, t.FileName))))
	case store.PileDecisions, store.PileOverdue:
		shown.Reason, shown.Due, shown.Decide = c.word("task", t.Pile), nextDue(t.Deadlines), t.Pile == store.PileDecisions
		if p, ok := c.Processes.Named(t.Subject); ok && shown.Decide {
			_, shown.Compare = rows.ListOf(p)
		}
	default:
		shown.Reason = c.word("attention", t.Attention)
		shown.Replay = t.Pile == store.PileRejections && t.Direction == process.Outgoing && t.Status.Replayable()
		if p, ok := c.Processes.Named(t.Subject); ok && p.Cancels && t.Status == process.Rejected {
			shown.Replay = false // its page says what holds
		}
	}
	if !c.mayWrite(t.Party) {
		shown.Replay, shown.Decide = false, false
	}
	return shown
}

// nextDue is the first deadline that runs, or else the last that was missed.
func nextDue(deadlines []store.Deadline) (due *time.Time) {
	var missed *time.Time
	for _, d := range deadlines {
		if d.State == store.DeadlineRunning && (due == nil || d.DueAt.Before(*due)) {
			due = &d.DueAt
		} else if d.State == store.DeadlineMissed {
			missed = &d.DueAt
		}
	}
	if due == nil {
		return missed
	}
	return due
}

// from is where a list goes on.
func (c *visit) from() int { return c.position("from") }

func (c *visit) parties() []string { return c.actor().Narrow(c.value("party")) }

type workPage struct {
	Piles                       []pileCount
	Total, InInvoices, InAlarms int
	Invoices                    []invoiceTask
	Alarms                      []alarm
	MoreAlarms                  int
	Tasks                       []task
	Next                        string
}

func (c *visit) workList() error {
	pile := store.Pile(c.value("pile"))
	if pile != "" && pile != pileInvoices && pile != pileAlarms && !slices.Contains(store.Piles, pile) {
		return vorgang.ErrNotFound
	}
	invoices, err := c.invoiceTasks()
	if err != nil {
		return err
	}
	alarms, err := c.alarms()
	if err != nil {
		return err
	}
	body := workPage{InAlarms: len(alarms)}
	for _, t := range invoices {
		body.InInvoices += t.Count
	}
	if (pile == "" || pile == pileInvoices) && c.from() == 0 {
		body.Invoices = invoices
	}
	if pile != "" && pile != pileAlarms {
		alarms = nil
	}
	if c.wantsCSV() {
		return c.exportTasks(pile, body.Invoices, alarms)
	}
	if err := c.addTasks(&body, pile); err != nil {
		return err
	}
	if err := c.addAlarms(&body, pile, alarms); err != nil {
		return err
	}
	return c.show("worklist", page{Title: c.say(texts.T("worklist.title")), Section: "work", Body: body})
}

// addTasks adds a page of them, and the counts.
func (c *visit) addTasks(body *workPage, pile store.Pile) error {
	counts, err := c.Store.CountTasks(c.ctx, c.parties(), invoiceProcesses()...)
	if err != nil {
		return err
	}
	found, err := c.Store.Tasks(c.ctx, c.parties(), pile, c.from(), pageSize+1, invoiceProcesses()...)
	if err != nil {
		return err
	}
	body.Total = body.InInvoices + body.InAlarms
	for _, p := range store.Piles {
		body.Piles, body.Total = append(body.Piles, pileCount{p, counts[p]}), body.Total+counts[p]
	}
	if len(found) > pageSize {
		found, body.Next = found[:pageSize], strconv.Itoa(c.from()+pageSize)
	}
	for _, t := range found {
		body.Tasks = append(body.Tasks, c.task(t))
	}
	return nil
}

// addAlarms adds a page of them in their own pile, and the first few to the first page of all work.
func (c *visit) addAlarms(body *workPage, pile store.Pile, alarms []accesspoint.AlarmView) (err error) {
	switch {
	case pile == pileAlarms:
		if alarms = alarms[min(c.from(), len(alarms)):]; len(alarms) > pageSize {
			alarms, body.Next = alarms[:pageSize], strconv.Itoa(c.from()+pageSize)
		}
	case c.from() > 0:
		return nil
	case len(alarms) > alarmsAmongAll:
		alarms, body.MoreAlarms = alarms[:alarmsAmongAll], len(alarms)-alarmsAmongAll
	}
	body.Alarms, err = c.linkAlarms(alarms)
	return err
}

func (c *visit) exportTasks(pile store.Pile, invoices []invoiceTask, alarms []accesspoint.AlarmView) error {
	found, err := c.Store.Tasks(c.ctx, c.parties(), pile, 0, store.NoLimit, invoiceProcesses()...)
	if err != nil {
		return err
	}
	out := c.startCSV(texts.T("worklist.title"), texts.T("worklist.time_left"), texts.T("column.due"), texts.T("column.since"),
		texts.T("label.vorgang"), texts.T("column.number"), texts.T("worklist.what_it_needs"), texts.T("column.codes"),
		texts.T("column.remark"), texts.T("column.customer"), texts.T("label.location"), texts.T("label.crm_id"),
		texts.T("archive.direction"), texts.T("label.partner"), texts.T("label.partner_id"), texts.T("label.own_party"),
		texts.T("column.id"))
	for _, a := range alarms {
		out.alarmRow(a)
	}
	for _, t := range invoices {
		out.row("", momentCell(t.Due), "", t.Title, "", t.Reason, "", "", "", "", "", c.word("way", t.Direction), "", "", "", "")
	}
	for _, t := range found {
		shown := c.task(t)
		out.row(c.leftCell(shown.Due), momentCell(shown.Due), moment(t.Since), shown.Title, t.Number, shown.Reason, c.codesCell(t.Codes),
			c.say(t.Remark), t.Customer, t.Location, t.ExternalID, c.word("way", t.Direction), c.nameOf(t.Partner), t.Partner,
			c.nameOf(t.Party), t.ID.String())
	}
	return out.end(nil)
}

// leftCell is the time left until a deadline that may be absent.
func (c *visit) leftCell(due *time.Time) string {
	if due == nil {
		return ""
	}
	return c.timeLeft(c.Config.Calendar(), c.Clock(), *due).Text
}
