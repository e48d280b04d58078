package upgrade

import (
	"bufio"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// dev is a program that runs `makoflow dev` on a data folder.
type dev struct {
	folder   string
	url      string
	temporal client.Client
	stop     func()
	// moved is when a wait last succeeded. Patience counts from it, so that a slow market gets all the time it needs.
	moved atomic.Pointer[time.Time]
}

func patience() time.Duration {
	if d, err := time.ParseDuration(os.Getenv("MAKOFLOW_TEST_PATIENCE")); err == nil {
		return d
	}
	return 2 * time.Minute
}

// startDev returns once the program says that it is ready.
func startDev(t *testing.T, binary, folder string) *dev {
	t.Helper()
	cmd := exec.Command(binary, "dev", "--data", folder, "--listen", "127.0.0.1:0", "--config", filepath.Join(folder, configFile))
	cmd.Stderr = t.Output()
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	d := &dev{folder: folder}
	d.stop = sync.OnceFunc(func() {
		if d.temporal != nil {
			d.temporal.Close()
			teststack.JudgeDev(t, folder)
		}
		assert.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
		assert.NoError(t, cmd.Wait())
	})
	t.Cleanup(d.stop)
	for lines := bufio.NewScanner(out); lines.Scan(); {
		switch words := strings.Fields(lines.Text()); {
		case len(words) == 2 && words[0] == "API":
			d.url = words[1]
		case len(words) == 2 && words[0] == "Temporal":
			d.temporal, err = client.Dial(client.Options{HostPort: words[1], Logger: quiet})
			require.NoError(t, err)
			d.moved.Store(new(time.Now()))
			return d
		}
	}
	t.Fatal("makoflow dev ended before it was ready")
	return nil
}

// await polls until nothing is missing, and else fails with what is.
func (d *dev) await(t *testing.T, missing func() string) {
	t.Helper()
	for what := missing(); what != ""; what = missing() {
		if time.Since(*d.moved.Load()) > patience() {
			t.Fatalf("waited in vain: %s", what)
		}
		time.Sleep(250 * time.Millisecond)
	}
	d.moved.Store(new(time.Now()))
}

type request struct {
	Method, Path string
	Key          string `json:",omitempty"` // the Idempotency-Key
	Body         string
}

func get(path string) request { return request{Method: http.MethodGet, Path: path} }

func post(t *testing.T, path string, body any) request {
	t.Helper()
	text, err := json.Marshal(body)
	require.NoError(t, err)
	return request{Method: http.MethodPost, Path: path, Body: string(text)}
}

func (d *dev) send(t *testing.T, r request) (status int, body []byte) {
	t.Helper()
	sent, err := http.NewRequestWithContext(t.Context(), r.Method, d.url+r.Path, strings.NewReader(r.Body))
	require.NoError(t, err)
	if r.Key != "" {
		sent.Header.Set("Idempotency-Key", r.Key)
	}
	response, err := (&http.Client{Timeout: patience()}).Do(sent)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err = io.ReadAll(response.Body)
	require.NoError(t, err)
	return response.StatusCode, body
}

// call sends a request that must succeed.
func call[T any](t *testing.T, d *dev, r request) (result T) {
	t.Helper()
	status, body := d.send(t, r)
	require.Less(t, status, http.StatusMultipleChoices, "%s %s: %s", r.Method, r.Path, body)
	require.NoError(t, json.Unmarshal(body, &result))
	return result
}

type page[T any] struct{ Items []T }
