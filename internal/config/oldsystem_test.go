package config

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func checkedOldSystem(t *testing.T, old OldSystem) (*Config, []string) {
	row := func(name, family string) *process.Process {
		return &process.Process{Name: name, Title: name, Family: family, Routes: []process.Route{{}}}
	}
	catalogue, err := process.NewCatalogue(row("anmeldung", "GeLi Gas"), row("abmeldung", "GeLi Gas"), row("sperrauftrag", "Sperren"))
	require.NoError(t, err)
	c := &Config{Inbox: "/in", Outbox: "/out", Parties: []Party{{ID: sample.Supplier, OldSystem: &old}, {ID: sample.GridOperator}}}
	var keys []string
	checkOldSystems(c, catalogue, func(key, _ string, _ ...any) { keys = append(keys, key[len("parties[0].oldSystem."):]) })
	return c, keys
}

func TestMakoflowOwnsTakesProcessesFamiliesAndAll(t *testing.T) {
	for name, want := range map[string][]string{
		"abmeldung": {"abmeldung"}, "GeLi Gas": {"anmeldung", "abmeldung"}, "all": {"anmeldung", "abmeldung", "sperrauftrag"},
	} {
		c, wrong := checkedOldSystem(t, OldSystem{Transport: Transport{Folder: "/old"}, MakoflowOwns: []string{name}})
		assert.Empty(t, wrong)
		assert.Equal(t, want, c.OldSystemOf(sample.Supplier).Owned())
		assert.Equal(t, name == "all", c.Owns(sample.Supplier, "sperrauftrag"))
		assert.True(t, c.Owns(sample.GridOperator, "sperrauftrag"))
	}
}

func TestAnOldSystemThatWouldLoseOrCircleFilesIsRefused(t *testing.T) {
	for key, all := range map[string][]OldSystem{
		"transport":          {{}},
		"transport.parallel": {{Transport: Transport{URL: "http://127.0.0.1", Parallel: 2}}},
		"transport.folder":   {{Transport: Transport{Folder: "/in/"}}, {Transport: Transport{Folder: "/out"}}},
		"outbox":             {{Transport: Transport{Folder: "/a"}, Outbox: "/a"}, {Transport: Transport{Folder: "/a"}, Outbox: "/out"}},
		"makoflowOwns[1]":    {{Transport: Transport{Folder: "/old"}, MakoflowOwns: []string{"anmeldung", "Anmeldungen"}}},
	} {
		for _, old := range all {
			_, wrong := checkedOldSystem(t, old)
			assert.Equal(t, []string{key}, wrong)
		}
	}
}
