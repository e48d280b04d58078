package console

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var figureLink = regexp.MustCompile(`<a class="figure[^"]*" href="([^"]*)">([\d.]+)([^<]*)`)

func TestEachPartnerFigureLeadsToAsManyVorgaenge(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	unanswered := func() *store.Vorgang {
		request := s.Example(geligas.Anmeldung, nil)
		request.Receiver = sample.Outsider
		return s.Send(geligas.Anmeldung, request)
	}
	old := s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	s.Exec(`UPDATE vorgaenge SET created_at = created_at - interval '60 days' WHERE id = '` + old.ID.String() + `'`)
	s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	early, late := unanswered(), unanswered()
	unanswered()
	s.ResolveAs(early, process.Rejected)
	s.Advance(14 * 24 * time.Hour)
	s.Settle()
	s.ResolveAs(late, process.Rejected)
	s.Exec(`UPDATE interchanges SET attention = CASE WHEN id = '` + s.Messages(late)[0].InterchangeID.String() + `'
		THEN 'no_contrl' ELSE '' END`)

	path := "/partners?party=" + sample.Supplier
	var figures []string
	for _, link := range figureLink.FindAllStringSubmatch(s.open(german, path, nil), -1) {
		assert.Equal(t, link[2], strconv.Itoa(len(s.listed(html.UnescapeString(link[1])))), link[1])
		s.read(german, html.UnescapeString(link[1]), nil)
		figures = append(figures, strings.TrimSpace(link[2]+link[3]))
	}
	assert.Equal(t, []string{
		"3", "1 × Frist versäumt", "1 überfällig", "2 von Hand beendet", "1 ohne CONTRL", "2 abgelehnt oder abgewiesen",
		"1", "1 beantwortet", "1 abgelehnt oder abgewiesen", "1 ×",
	}, figures)
	assert.Subset(t, s.exported(german, path)[0], map[string]string{"Frist versäumt": "1", "Von Hand beendet": "2", "Frist im Mittel": ""})

	// Beyond the sample, a link leaves out what the figure does.
	s.copyVorgang(s.Get(late), strconv.Itoa(store.PartnerSample))
	link := figureLink.FindStringSubmatch(s.open(german, path, nil))
	assert.Equal(t, "10.000", link[2])
	assert.Len(t, s.exported(german, html.UnescapeString(link[1])), store.PartnerSample)
}

func TestTheMeanFristIsThatOfTheAnswer(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, nil)
	frist := v.Deadline(geligas.Anmeldung.Answer.Name).DueAt.Sub(*v.SentAt)
	// What follows a confirmation has deadlines too, and missing one is not the partner's fault.
	s.Exec(`UPDATE vorgaenge SET deadlines = deadlines || '{"name": "x.report", "dueAt": "2027-06-01T00:00:00Z", "state": "missed"}'`)

	rows := s.exported(german, "/partners?party="+sample.Supplier)

	require.Len(t, rows, 1)
	assert.Subset(t, rows[0], map[string]string{
		"Frist im Mittel": "4,0 Werktage (" + german.duration(frist.Seconds()) + ")", "Frist versäumt": "0",
	})
}

func TestResolvingLaterDoesNotMissAFristThatHadLapsedInTime(t *testing.T) {
	due := time.Date(2026, time.November, 16, 23, 0, 0, 0, time.UTC)
	v := &store.Vorgang{}
	v.SetDeadline("answer", due)
	vorgang.CloseDeadlines(v, process.Standing{Cause: process.ByRefusal, At: due.Add(-time.Hour)})
	vorgang.CloseDeadlines(v, process.Standing{Cause: process.ByClerk, At: due.Add(time.Hour)})
	assert.Equal(t, store.DeadlineDropped, v.Deadlines[0].State)
}
