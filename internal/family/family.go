// Package family lists the families of processes. Each is a package below this one, and knows nothing of the others.
package family

import (
	"sync"

	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// All lists the families in the order in which their examples can be run.
func All() []vorgang.Family {
	return withShortNames([]vorgang.Family{
		geligas.Family(),
		stammdaten.Family(),
		wimgas.Family(),
		nbwechsel.Family(),
		lists.Family(),
		balancing.Family(),
		metervalues.Family(balancing.Summenzeitreihen{}),
		partners.Family(),
		invoices.Family(),
	})
}

// Catalogue lists the processes of all families. It needs no database.
func Catalogue() *process.Catalogue { return catalogue() }

var catalogue = sync.OnceValue(func() *process.Catalogue {
	c, err := vorgang.CatalogueOf(All()...)
	if err != nil {
		panic(err) // a fault in the program, which every test of a family meets first
	}
	return c
})
