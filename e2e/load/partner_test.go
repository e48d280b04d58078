package load

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/sample"
)

func locationOf(n int) string { return marktid.MaLo(strconv.Itoa(7_000_000_000 + n)) }

var (
	fileReference = regexp.MustCompile(`UNZ\+\d+\+(\w+)'`)
	requestIn     = regexp.MustCompile(`IDE\+24\+(\w+)'.*NAD\+Z09\+\+\+Kunde(\d+):`)
	answerIn      = regexp.MustCompile(`RFF\+TN:(ASKED\d+)'`)
	contrlIn      = regexp.MustCompile(`UCI\+(\w+)\+[^+]+\+[^+]+\+(7|4\+\d+)`)
)

// request is a 44001 as the partner got it.
type request struct {
	n                         int
	reference, vorgangsnummer string
	repeat                    bool // this very file came before
}

// partner is the grid operator's gateway. It keeps books on all that reaches it.
type partner struct {
	url      string
	requests chan request
	contrls  chan string  // the reference that each new CONTRL is about
	delay    atomic.Int64 // the nanoseconds that it takes for a file

	mu         sync.Mutex
	files      map[string][]byte
	references map[int][]string    // under which each Anmeldung came
	verdicts   map[string][]string // on each of the partner's files, one per CONTRL file
	answers    map[string][]string // under which references each of its requests was answered
	advices    [][]byte
	faults     []string
}

func newPartner(t testing.TB) *partner {
	p := &partner{
		requests: make(chan request, 1<<17), contrls: make(chan string, 1<<17),
		files: map[string][]byte{}, references: map[int][]string{}, verdicts: map[string][]string{}, answers: map[string][]string{},
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(time.Duration(p.delay.Load()))
		if file, err := io.ReadAll(r.Body); err == nil {
			p.take(file)
		} else {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	t.Cleanup(server.Close)
	p.url = server.URL
	return p
}

func (p *partner) take(file []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	reference := string(fileReference.FindSubmatch(file)[1])
	earlier, repeat := p.files[reference]
	if p.files[reference] = file; repeat && !bytes.Equal(earlier, file) {
		p.faults = append(p.faults, "other bytes under the reference "+reference)
	}
	if m := requestIn.FindSubmatch(file); m != nil {
		n, _ := strconv.Atoi(string(m[2]))
		if !repeat {
			p.references[n] = append(p.references[n], reference)
		}
		p.requests <- request{n, reference, string(m[1]), repeat}
	} else if m := answerIn.FindSubmatch(file); m != nil {
		if !repeat {
			p.answers[string(m[1])] = append(p.answers[string(m[1])], reference)
		}
	} else if bytes.Contains(file, []byte("+REMADV:")) {
		if !repeat {
			p.advices = append(p.advices, file)
		}
	} else if m := contrlIn.FindSubmatch(file); m == nil {
		p.faults = append(p.faults, "an unexpected file: "+string(file))
	} else if !repeat {
		p.verdicts[string(m[1])] = append(p.verdicts[string(m[1])], string(m[2]))
		p.contrls <- string(m[1])
	}
}

func contrlFor(r request) []byte {
	verdict, reference := "7", testmarket.Reference()
	if r.repeat {
		verdict = "4+26+UNB"
	}
	return fmt.Appendf(nil, "UNA:+.? 'UNB+UNOC:3+%[1]s:502+%[2]s:502+%[3]s+%[4]s'UNH+1+CONTRL:D:3:UN:2.0b'UCI+%[5]s+%[2]s:502+%[1]s:502+%[6]s'UNT+3+1'UNZ+1+%[4]s'",
		sample.Outsider, sample.Supplier, time.Now().UTC().Format("060102:1504"), reference, r.reference, verdict)
}

// confirmations makes complete 44002s from one template, so that the partner costs next to nothing.
func confirmations(t testing.TB) func(request) []byte {
	table, _ := ahb.Lookup("", "44002")
	example, err := table.Example()
	require.NoError(t, err)
	data := example.Messages[0].Vorgaenge[0].Data
	data["referenzVorgangsnummer"], data["marktlokationsId"], data["terminMarktlokationsId"] = "REQUEST", locationOf(0), locationOf(0)
	template := testmarket.Client{T: t}.Compose(sample.Outsider, sample.Supplier, "44002", data)
	reference := fileReference.FindSubmatch(template)[1]
	return func(r request) []byte {
		file := bytes.ReplaceAll(template, reference, []byte("A"+strconv.Itoa(r.n)))
		file = bytes.ReplaceAll(file, []byte(locationOf(0)), []byte(locationOf(r.n)))
		return bytes.ReplaceAll(file, []byte("REQUEST"), []byte(r.vorgangsnummer))
	}
}

// requestsOf makes a partner's requests from one template: the n-th, in a file with that reference.
func requestsOf(t testing.TB, sender, pid string) func(n int, reference string) []byte {
	table, _ := ahb.Lookup("", pid)
	example, err := table.Example()
	require.NoError(t, err)
	template := testmarket.Client{T: t}.Compose(sender, sample.Supplier, pid, example.Messages[0].Vorgaenge[0].Data)
	own, number := fileReference.FindSubmatch(template)[1], regexp.MustCompile(`IDE\+24\+\w+`)
	return func(n int, reference string) []byte {
		return number.ReplaceAll(bytes.ReplaceAll(template, own, []byte(reference)), []byte("IDE+24+"+askedAs(n)))
	}
}

func askedAs(n int) string { return "ASKED" + strconv.Itoa(n) }
