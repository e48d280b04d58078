package testmarket

import (
	"errors"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// Register reads a location from a party's register. It is empty if the party does not know it.
func (m *Market) Register(party, id string) *register.Location {
	m.T.Helper()
	l, err := m.Service.Store.Location(m.T.Context(), party, id)
	if errors.Is(err, store.ErrNotFound) {
		return &register.Location{Party: party, ID: id}
	}
	require.NoError(m.T, err)
	return l
}
