package transport

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInboxTakesOnlyFilesThatHaveStoppedGrowing(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		write := func(name, content string) {
			require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
		}
		taken, down := map[string]string{}, false
		pass := func(d time.Duration) {
			time.Sleep(d)
			synctest.Wait()
		}
		go Inbox(dir).Watch(t.Context(), slog.New(slog.DiscardHandler), func(_ context.Context, a Arrival) error {
			content, err := io.ReadAll(a.Content)
			if down {
				return errors.New("the database is down")
			}
			taken[a.Name] += string(content)
			return err
		})
		const whole = "UNB+x'UNZ+1+REF'\r\n"
		write("slow", "UNB+x'UNZ+1+RE")
		write("broken", "no EDIFACT")
		write(".hidden", whole)
		write("upload.TMP", whole)
		pass(quietTime / 2)
		assert.Empty(t, taken)

		write("slow", whole)
		pass(time.Second)
		assert.Equal(t, map[string]string{"slow": whole}, taken)

		down = true
		pass(quietTime)
		assert.FileExists(t, filepath.Join(dir, "broken"), "a file leaves only once it is stored")
		down = false
		pass(2 * retryTime)
		assert.Equal(t, map[string]string{"slow": whole, "broken": "no EDIFACT"}, taken)
		left, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Len(t, left, 2)
	})
}

func TestFolderLeavesNoPartOfAFailedDelivery(t *testing.T) {
	dir := t.TempDir()
	failing, writer := io.Pipe()
	writer.CloseWithError(errors.New("lost"))
	require.Error(t, Folder(dir).Deliver(t.Context(), File{Name: "a.txt", Content: io.MultiReader(strings.NewReader("UNB"), failing)}))
	require.Error(t, Folder(dir).Deliver(t.Context(), File{Name: "../a.txt", Content: strings.NewReader("UNB")}))
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}
