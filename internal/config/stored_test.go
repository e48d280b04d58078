package config_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
)

func TestAPartnerOfTheFileIsShownWithoutItsVariables(t *testing.T) {
	t.Setenv("AS4_KEY", "geheim")
	c, err := config.Parse([]byte(`
parties: [{id: "9800000000013", role: LF}]
partners:
  - {id: "9800000000021", role: NB, transport: {url: "https://me:pw@as4.example/${AS4_KEY}?key=pw", headers: {Authorization: "${AS4_KEY}"}}}
`))
	require.NoError(t, err)
	require.NoError(t, c.Check(family.Catalogue()))

	shown, _ := c.FilePartner("9800000000021")
	used, _ := c.Partner("9800000000021")

	assert.Equal(t, config.Transport{URL: "https://***@as4.example/${AS4_KEY}?***", Headers: map[string]string{"Authorization": "***"}},
		shown.Transport)
	assert.Equal(t, "geheim", used.Transport.Headers["Authorization"])
}
