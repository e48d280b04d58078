package console

import (
	"testing"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestAClerkGetsFromTheWorkListToAChangedAccountAndConfirmsIt(t *testing.T) {
	t.Parallel()
	script, m := axe(t), testmarket.Start(t)
	m.Post("/v1/processes/"+partners.Kommunikationsdaten.Name, m.Service.Example(partners.Kommunikationsdaten)).Accepted()
	m.AwaitListed("direction=incoming&status=" + string(process.Completed))
	m.Post("/v1/processes/"+partners.ToAll.Name, m.Service.Example(partners.ToAll)).Accepted()
	changed := m.AwaitListed("attention=" + string(partners.AttentionAccount))
	b := tab{t, teststack.Chromium(t), m.URL}

	b.open("/")
	b.click("#open-"+changed.ID.String(), "#next-step")
	b.click("#next-step", ".changes ins")
	b.inspect(script, "bank-account")
	b.click(`.standing [value="confirm"]`, `#status[data-status="completed"]`)

	b.open("/partners/" + sample.Supplier)
	b.await("main:not(:has(.changes)) .rows")
}
