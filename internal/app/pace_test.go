package app

import (
	"net/http"
	"net/http/httptest"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAClientThatStopsReadingIsCutOff(t *testing.T) {
	ended := make(chan error, 1)
	server := httptest.NewServer(paced(time.Second, http.HandlerFunc(func(out http.ResponseWriter, _ *http.Request) {
		var err error
		for piece := make([]byte, 1<<20); err == nil; {
			_, err = out.Write(piece)
		}
		ended <- err
	})))
	defer server.Close()
	response, err := http.Get(server.URL)
	require.NoError(t, err)
	defer response.Body.Close()
	select {
	case err := <-ended:
		assert.ErrorIs(t, err, os.ErrDeadlineExceeded)
	case <-time.After(2 * time.Minute):
		t.Fatal("the server still waits for the client")
	}
}
