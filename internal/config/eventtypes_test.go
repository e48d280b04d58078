package config

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/process"
)

func TestAWebhookCanChooseEachTypeOfEvent(t *testing.T) {
	var declared []string
	for _, status := range process.Statuses {
		if !status.Open() {
			declared = append(declared, "vorgang."+string(status))
		}
	}
	constant := regexp.MustCompile(`\bEvent\w+ += "(\w+\.\w+)"`)
	require.NoError(t, filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, found := range constant.FindAllSubmatch(source, -1) {
			declared = append(declared, string(found[1]))
		}
		return err
	}))
	assert.ElementsMatch(t, declared, eventTypes(), "eventTypes must list each constant Event…")
}

func TestAWebhookGetsItsTypes(t *testing.T) {
	hook := Webhook{Types: []string{"invoice.*", "vorgang.sent"}}
	for eventType, want := range map[string]bool{
		"invoice.advised": true, "vorgang.sent": true, "invoices.rechecked": false, "vorgang.sequel": false,
	} {
		assert.Equal(t, want, hook.Wants(eventType), eventType)
		assert.True(t, Webhook{}.Wants(eventType))
	}
	var wrong []string
	note := func(key, _ string, _ ...any) { wrong = append(wrong, key) }
	checkEventTypes("a", []string{"*", "vorgang.confirm", "vorgang.a*", "*.confirmed", "vorgaenge.*", ""}, note)
	checkEventTypes("b", []string{}, note)
	checkEventTypes("c", nil, note)
	assert.Equal(t, []string{"a[1]", "a[3]", "a[4]", "a[5]", "b"}, wrong)
}
