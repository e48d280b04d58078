package testmarket

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devas4"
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
	m.Market = Start(t, append([]Option{open}, options...)...)
	require.NoError(t, m.Beside.StartProxy(t.Context(), m.Service.Config))
	return m
}
