package console

import (
	"errors"
	"slices"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	// pileAlarms has what is wrong with AS4, and belongs to no file or Vorgang.
	pileAlarms = "as4"
	// alarmsAmongAll is how many of them stand above the other work, since one cause raises one for each own party.
	alarmsAmongAll = 5
)

type alarm struct {
	accesspoint.AlarmView
	Link       string
	MayDismiss bool
}

// alarms lists those of the chosen party, or of all that the clerk sees.
func (c *visit) alarms() ([]accesspoint.AlarmView, error) {
	actor := c.actor()
	actor.Parties = c.parties()
	return c.Point.Alarms(c.ctx, actor)
}

// linkAlarms leads from each to where it is mended.
func (c *visit) linkAlarms(views []accesspoint.AlarmView) (shown []alarm, err error) {
	links := map[string]string{"": "/as4"}
	for _, view := range views {
		partner := partnerOf(view)
		if links[partner] == "" {
			if links[partner], err = c.linkToAS4(partner); err != nil {
				return nil, err
			}
		}
		shown = append(shown, alarm{view, links[partner], c.mayWrite(view.Party)})
	}
	return shown, nil
}

func partnerOf(a accesspoint.AlarmView) string {
	if a.Partner == nil {
		return ""
	}
	return *a.Partner
}

// dismissAlarm leads back to the work list, also if a colleague was quicker or the cause has ended.
func (c *visit) dismissAlarm() error {
	id, err := c.id()
	if err != nil {
		return err
	}
	if err = c.Point.Dismiss(c.ctx, c.actor(), id); errors.Is(err, vorgang.ErrNotFound) {
		var seen []accesspoint.AlarmView
		seen, err = c.Point.Alarms(c.ctx, c.who.For(config.Read).Actor)
		if slices.ContainsFunc(seen, func(a accesspoint.AlarmView) bool { return a.ID == id }) {
			return c.readsOnly()
		}
	}
	if err != nil {
		return err
	}
	return c.redirect(c.back())
}

func (e *export) alarmRow(a accesspoint.AlarmView) {
	e.row(e.leftCell(a.DueAt), momentCell(a.DueAt), moment(a.Since), e.say(texts.T("access_point.title")), "",
		e.word("alarm", a.Kind), "", e.say(a.Said()), "", "", "", "", e.nameOf(partnerOf(a)), partnerOf(a), e.nameOf(a.Party),
		a.ID.String())
}
