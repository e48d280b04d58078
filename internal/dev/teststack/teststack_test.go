package teststack

import (
	"bufio"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"
)

func TestDatabaseIsEmptyAndDropped(t *testing.T) {
	var urls []string
	for range 2 {
		t.Run("use", func(t *testing.T) {
			urls = append(urls, Database(t))
			conn, err := pgx.Connect(t.Context(), urls[len(urls)-1]) // left open on purpose
			require.NoError(t, err)
			_, err = conn.Exec(t.Context(), "CREATE TABLE only_once ()")
			require.NoError(t, err)
		})
	}
	for _, url := range urls {
		_, err := pgx.Connect(t.Context(), url)
		assert.ErrorContains(t, err, "does not exist")
	}
}

func TestChromiumShowsAWorkflowInTheUI(t *testing.T) {
	address, namespace := Temporal(t)
	c, err := client.Dial(client.Options{HostPort: address, Namespace: namespace, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	defer c.Close()
	options := client.StartWorkflowOptions{TaskQueue: "nobody", WorkflowExecutionTimeout: 10 * time.Minute}
	run, err := c.ExecuteWorkflow(t.Context(), options, "Probelauf")
	require.NoError(t, err)

	require.NoError(t, chromedp.Do(Chromium(t),
		chromedp.Navigate(TemporalUI(t)+"/namespaces/"+namespace+"/workflows/"+run.GetID()),
		chromedp.WaitVisible(`//*[contains(text(), "Probelauf")]`),
	))
}

// Without the variables, a test process starts servers that end with it, even when it is killed.
func TestOwnPostgresEndsWithTheProcess(t *testing.T) {
	testEndsWithTheProcess(t, "makoflow-testpostgres-", func() string { return Database(t) })
}

func TestOwnStackEndsWithTheProcess(t *testing.T) {
	testEndsWithTheProcess(t, "makoflow-teststack-", func() string { return setting(t, envDatabase, ownStack) })
}

// testEndsWithTheProcess calls start in a child process. It must return a database's URL, and make one data folder only.
func testEndsWithTheProcess(t *testing.T, folder string, start func() string) {
	if os.Getenv("TESTSTACK_CHILD") != "" {
		fmt.Println(start())
		_, _ = io.Copy(io.Discard, os.Stdin)
		return
	}
	temp := t.TempDir()
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "MAKOFLOW_TEST_") })
	cmd.Env = append(cmd.Env, "TESTSTACK_CHILD=1", "TMPDIR="+temp)
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	defer stdin.Close()
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	lines := bufio.NewScanner(stdout)
	require.True(t, lines.Scan())
	url := lines.Text()
	conn, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	folders, err := os.ReadDir(temp)
	require.NoError(t, err)
	require.Len(t, folders, 1)
	assert.Contains(t, folders[0].Name(), folder)

	require.NoError(t, cmd.Process.Kill())
	require.Error(t, cmd.Wait())
	require.Eventually(t, func() bool {
		left, err := os.ReadDir(temp)
		return err == nil && len(left) == 0
	}, 2*time.Minute, 100*time.Millisecond, "the data folder is removed")
	assert.Error(t, conn.Ping(t.Context()))
}
