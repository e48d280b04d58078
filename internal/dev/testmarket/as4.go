package testmarket

import (
	"net/netip"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devas4"
	"github.com/makoflow/makoflow/internal/family"
)

// AS4Market is a market whose parties exchange their files by AS4, through nginx and with keys in files.
type AS4Market struct {
	*Market
	// Beside has the PKI, and the outside partner's endpoint.
	Beside *devas4.Market
	// Keys is the folder with ca.pem, and a folder for each party and for the outside partner.
	Keys string
}

// StartAS4 is Start with that. The options see the configuration with its section as4.
func StartAS4(t testing.TB, options ...Option) *AS4Market {
	t.Helper()
	m := &AS4Market{Keys: t.TempDir()}
	open := func(cfg *config.Config) {
		var err error
		m.Beside, err = devas4.Open(m.Keys, cfg)
		require.NoError(t, err)
		t.Cleanup(func() { assert.NoError(t, m.Beside.Close()) })
	}
	startProxy := func(cfg *config.Config) {
		cfg.AS4.AllowNetworks = append(cfg.AS4.AllowNetworks, netip.MustParsePrefix("127.0.0.0/8"), netip.MustParsePrefix("::1/128"))
		require.NoError(t, cfg.Check(family.Catalogue()))
		require.NoError(t, m.Beside.StartProxy(t.Context(), cfg))
	}
	m.Market = Start(t, slices.Concat([]Option{open}, options, []Option{startProxy})...)
	return m
}
