// Package exchange says, as data, which messages belong together among those that no process takes: what answers a request, by which
// field it names it, and by when. The audit pairs by it. exchanges.yaml has the facts.
package exchange

import (
	"bytes"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/internal/process"
)

// PIDs is a set of Prüfidentifikatoren, written with spaces between them.
type PIDs []string

// Has reports whether pid is one of them.
func (p PIDs) Has(pid string) bool { return slices.Contains(p, pid) }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *PIDs) UnmarshalText(text []byte) error {
	*p = strings.Fields(string(text))
	return nil
}

// Row is written "requests > confirmations / rejections". An answer on both sides says yes or no by its code. Requests alone are notices.
type Row struct {
	Requests, Confirm, Reject PIDs
	Exchange                  *Exchange
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (r *Row) UnmarshalText(text []byte) error {
	requests, answers, _ := strings.Cut(string(text), ">")
	confirm, reject, _ := strings.Cut(answers, "/")
	r.Requests, r.Confirm, r.Reject = strings.Fields(requests), strings.Fields(confirm), strings.Fields(reject)
	return nil
}

// AnsweredBy reports whether a message of that PID can be the answer.
func (r *Row) AnsweredBy(pid string) bool { return r.Confirm.Has(pid) || r.Reject.Has(pid) }

// Silence is what the lack of an answer means.
type Silence string

// The meanings of silence.
const (
	Owed    Silence = ""        // a fault, and the request stays open
	Consent Silence = "consent" // a fault, and the request counts as confirmed
	Allowed Silence = "allowed" // no fault: the request stands as it was sent
)

// Exchange is one kind of request with all that may follow it.
type Exchange struct {
	Name    string  `yaml:"name"`
	Rows    []*Row  `yaml:"rows"`
	Silence Silence `yaml:"silence"`
	// OwedBy is set where only receivers of one role must answer. For all others, and those of unknown role, silence is allowed.
	OwedBy process.Role `yaml:"owedBy"`
	// UnlessReferring says that a message is such a request only if it names no other.
	UnlessReferring bool `yaml:"unlessReferring"`
	// Also lists what names the request or an answer, from either side, and decides nothing.
	Also PIDs `yaml:"also"`
	// Copies lists the answers that third parties get too, who never saw the request.
	Copies PIDs `yaml:"copies"`
	// ContestedBy lists what the request's sender may say against a rejection, after which another answer is due.
	ContestedBy PIDs `yaml:"contestedBy"`
	// Resent is how a request says that it is sent again on purpose.
	Resent struct{ Field, Code string } `yaml:"resent"`
	Storno *Storno                      `yaml:"storno"`
	// Date is the request's field that its Fristen go by.
	Date    string  `yaml:"date"`
	Fristen []Frist `yaml:"fristen"`

	// Process stands for it in a report. No workflow runs it.
	Process *process.Process `yaml:"-"`
}

// Storno is set for a request that cancels another of its sender.
type Storno struct {
	Of PIDs `yaml:"of"`
	// Unanswered says that it may come only before the other's answer. It then has the other's Frist.
	Unanswered bool `yaml:"unanswered"`
	// AtOnce says that it holds unless it is rejected, and needs an answer only if the other was confirmed.
	AtOnce bool `yaml:"atOnce"`
}

// Catalogue holds all exchanges.
type Catalogue struct {
	Exchanges  []*Exchange  `yaml:"exchanges"`
	References []*Reference `yaml:"references"`

	parts map[string]*Part
}

// Part is what the messages of one PID can be.
type Part struct {
	Opens *Row
	// Follows lists the rows to whose requests it may be an answer, or any other reply.
	Follows   []*Row
	Reference *Reference
}

// PartOf is nil for a PID that no exchange has.
func (c *Catalogue) PartOf(pid string) *Part { return c.parts[pid] }

//go:embed exchanges.yaml
var source []byte

// All gives the catalogue. Callers must not change it.
func All() *Catalogue { return all() }

var all = sync.OnceValue(func() *Catalogue {
	c, err := parse(source)
	if err != nil {
		panic(fmt.Errorf("exchanges.yaml: %w", err)) // the tests rule it out
	}
	return c
})

func parse(text []byte) (*Catalogue, error) {
	c, decoder := &Catalogue{parts: map[string]*Part{}}, yaml.NewDecoder(bytes.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(c); err != nil {
		return nil, err
	}
	for _, x := range c.Exchanges {
		if err := c.index(x); err != nil {
			return nil, fmt.Errorf("%s: %w", x.Name, err)
		}
	}
	for _, r := range c.References {
		for _, pid := range r.In {
			if part := c.parts[pid]; part == nil || part.Reference != nil {
				return nil, fmt.Errorf("%s has two references, or no exchange", pid)
			}
			c.parts[pid].Reference = r
		}
	}
	return c, nil
}

func (c *Catalogue) index(x *Exchange) error {
	part := func(pid string) *Part {
		if c.parts[pid] == nil {
			c.parts[pid] = new(Part)
		}
		return c.parts[pid]
	}
	if !slices.Contains([]Silence{Owed, Consent, Allowed}, x.Silence) {
		return fmt.Errorf("silence cannot be %q", x.Silence)
	}
	x.Process = &process.Process{Name: x.Name}
	for _, row := range x.Rows {
		row.Exchange = x
		for _, pid := range row.Requests {
			if part(pid).Opens != nil {
				return fmt.Errorf("%s opens another exchange too", pid)
			}
			part(pid).Opens = row
		}
		for _, pid := range process.Distinct(slices.Concat(row.Confirm, row.Reject, x.Also, x.ContestedBy)) {
			part(pid).Follows = append(part(pid).Follows, row)
		}
	}
	for i := range x.Fristen {
		if err := x.Fristen[i].resolve(); err != nil {
			return err
		}
	}
	return nil
}
