package e2e

import (
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestDeadlineSurvivesAKill(t *testing.T) {
	t.Parallel()
	dev := testmarket.StartDev(t, "--deadline", "anmeldung.answer=seconds:15")
	v, _ := askOutsider(dev.Client, nil)
	dev.Kill()
	dev.Restart()

	dev.Await(v.ID, "overdue", isOverdue)
	dev.Drop("late.txt", outsiderRejects(v))
	dev.AwaitStatus(v.ID, process.Rejected)
	assert.Len(t, dev.Sent("44001"), 1)
}

// pageText includes the frames in which the UI draws summaries.
const pageText = `document.body.textContent + [...document.querySelectorAll("iframe")]
	.map(f => f.contentDocument?.body?.textContent ?? decodeURIComponent(f.src).replaceAll("+", " ")).join(" ")`

func TestPastedRequestIsConfirmedAndTheTemporalUIShowsTheTimer(t *testing.T) {
	t.Parallel()
	dev := testmarket.StartDev(t)
	require.Equal(t, http.StatusOK, dev.Get("/readyz").Status)
	pasted := regexp.MustCompile(`^curl (\S+) .*-d '(.*)'$`).FindStringSubmatch(dev.Paste)
	require.NotNil(t, pasted, dev.Paste)
	confirmed := dev.AwaitStatus(dev.Post(strings.TrimPrefix(pasted[1], dev.URL), pasted[2]).Accepted().ID, process.Confirmed)
	waiting, _ := askOutsider(dev.Client, nil)

	browser := teststack.Chromium(t)
	shows := func(address, text string) string {
		look := 0
		return testmarket.Eventually(t, text+" in the UI", func() (string, bool) {
			// The list of workflows lags behind, and does not refresh by itself.
			if look++; look%40 == 1 {
				require.NoError(t, chromedp.Do(browser, chromedp.Navigate(address)))
			}
			page, _ := chromedp.Run(browser, chromedp.Evaluate[string](pageText)) // it fails while the page moves
			return page, strings.Contains(page, text)
		})
	}
	for query, listed := range map[string][2]vorgang.View{
		`WorkflowType="Anmeldung" AND MakoStatus="confirmed"`: {confirmed, waiting},
		`MakoPartner="` + sample.Outsider + `"`:               {waiting, confirmed},
	} {
		page := shows(dev.TemporalUI+"/namespaces/default/workflows?query="+url.QueryEscape(query), listed[0].WorkflowID)
		assert.NotContains(t, page, listed[1].WorkflowID)
	}
	require.NoError(t, chromedp.Do(browser, chromedp.EmulateViewport(1400, 800)))
	shows(waiting.WorkflowURL, "Answer due by")
	if path := os.Getenv("MAKOFLOW_SCREENSHOT"); path != "" {
		time.Sleep(5 * time.Second) // until all is drawn
		picture, err := chromedp.Run(browser, chromedp.CaptureScreenshot())
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, picture, 0o600))
	}
}
