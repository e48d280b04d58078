// Package config reads makoflow's one YAML file, and answers who is who in the market.
package config

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// DefaultTaskQueue is the Temporal task queue unless the configuration names another.
const DefaultTaskQueue = "makoflow"

// Config is the configuration. Call Check before use; after that only its stored partners change.
type Config struct {
	Listen      string   `yaml:"listen"`
	DatabaseURL string   `yaml:"databaseUrl"`
	Temporal    Temporal `yaml:"temporal"`

	TLS    *KeyPair `yaml:"tls"` // of the API
	Log    Log      `yaml:"log"`
	Tokens []Token  `yaml:"tokens"`
	OIDC   *OIDC    `yaml:"oidc"`
	Limits Limits   `yaml:"limits"`
	// Open turns access control off. No file can set it: it is for dev, on loopback.
	Open bool `yaml:"-"`

	Inbox  string `yaml:"inbox"`  // folder that incoming files are taken from
	Outbox string `yaml:"outbox"` // folder for partners without a transport of their own
	// Gateway, if set, takes the place of Outbox.
	Gateway  Transport `yaml:"gateway"`
	AS4      *AS4      `yaml:"as4"`
	Webhooks []Webhook `yaml:"webhooks"`
	// ReconcileEvery is how often a worker looks for workflows that should run and do not.
	ReconcileEvery time.Duration `yaml:"reconcileEvery"`

	Parties  []Party   `yaml:"parties"`
	Partners []Partner `yaml:"partners"`
	// PartnersFile is a CSV file whose rows Load adds to Partners.
	PartnersFile string `yaml:"partnersFile"`
	// PartnerTransports is where the transport of a partner that is kept through the API may lead.
	PartnerTransports Destinations `yaml:"partnerTransports"`
	// RefuseUnknownPartners answers a file from a sender outside Partners with CONTRL 23.
	RefuseUnknownPartners bool `yaml:"refuseUnknownPartners"`
	// RefuseForeignValues answers values by APERAK whose location the register lacks or assigns to someone else.
	RefuseForeignValues bool `yaml:"refuseForeignValues"`

	Holidays  []Date                   `yaml:"holidays"`
	Deadlines map[string]calendar.Rule `yaml:"deadlines"`
	Decisions map[string]Mode          `yaml:"decisions"`
	Rules     Rules                    `yaml:"rules"`

	Retention Retention `yaml:"retention"`

	source   source
	calendar calendar.Calendar
	partners map[string]Partner
	warnOnly []ahb.WarnRule

	ignoredColumns []string // of PartnersFile

	stored  atomic.Pointer[storedPartners]
	loading sync.Mutex // held while stored is replaced
}

// Temporal says where the workflows run.
type Temporal struct {
	Address   string       `yaml:"address"`
	Namespace string       `yaml:"namespace"`
	TaskQueue string       `yaml:"taskQueue"`
	UI        string       `yaml:"ui"` // base URL of the Temporal UI, for links
	APIKey    string       `yaml:"apiKey"`
	TLS       *TemporalTLS `yaml:"tls"`
	// ShowExternalIDs lets Temporal hold each externalId, which may be personal data, to find a Vorgang by it.
	ShowExternalIDs bool `yaml:"showExternalIds"`
	// UseEnvironment lets Temporal's TEMPORAL_* variables win over these settings. dev leaves it off.
	UseEnvironment bool `yaml:"-"`
}

// Party is a market partner that this makoflow acts for.
type Party struct {
	ID      string          `yaml:"id"`
	Name    string          `yaml:"name"`
	Role    process.Role    `yaml:"role"`
	Sparte  calendar.Sparte `yaml:"sparte"`  // needed only for a GLN
	Default bool            `yaml:"default"` // chosen when a request fits several own parties
	// Defaults fill in what a short request leaves out, under the field names of the rule books.
	Defaults Fields `yaml:"defaults"`

	// Grundversorger is the MP-ID of the supplier that takes a gas grid operator's locations without one.
	Grundversorger string    `yaml:"grundversorger"`
	Bilanzierung   Balancing `yaml:"bilanzierung"`
	// GrundversorgerIn lists the grid operators in whose grids a supplier is the Grundversorger.
	GrundversorgerIn []string `yaml:"grundversorgerIn"`
	// AbmeldungAfterKuendigung makes a supplier send its Abmeldung as soon as it has confirmed a Kündigung.
	AbmeldungAfterKuendigung bool `yaml:"abmeldungAfterKuendigung"`

	// ApproveInvoicesUpTo is the euros up to which an invoice that passes its checks needs no person. Empty means that all do.
	ApproveInvoicesUpTo string `yaml:"approveInvoicesUpTo"`
	// PaymentRun is the German time of day at which advices leave. Without it, they leave after AdviceWindow.
	PaymentRun   string        `yaml:"paymentRun"`
	AdviceWindow time.Duration `yaml:"adviceWindow"`

	// OldSystem is set while another system runs some of the party's processes.
	OldSystem *OldSystem `yaml:"oldSystem"`
}

// Partner is a market partner that we exchange files with. Its JSON is how the database keeps it.
type Partner struct {
	ID     string          `yaml:"id" json:"id"`
	Name   string          `yaml:"name" json:"name"`
	Role   process.Role    `yaml:"role" json:"role"`
	Sparte calendar.Sparte `yaml:"sparte" json:"sparte"`
	// Editions pins what we send to it, such as G1.1, instead of the editions in force.
	Editions []string `yaml:"editions" json:"editions"`
	// ListRows is after how many rows a list to it is split over several files.
	ListRows int `yaml:"listRows" json:"listRows"`
	// Bundle is how long a Vorgang may wait for others to share its file.
	Bundle    time.Duration `yaml:"bundle" json:"bundle"`
	Transport Transport     `yaml:"transport" json:"transport"`
}

// Mode says who answers the requests of a process.
type Mode string

// The modes. With Manual, the checks still run and are shown, but a person decides.
const (
	Automatic Mode = "automatic"
	Manual    Mode = "manual"
)

// Fields is generic data written in YAML.
type Fields ahb.Data

// Date is a calendar day.
type Date struct{ time.Time }

// StandingID is the ID in Temporal of a workflow whose own is not random, since another installation may share the namespace.
func StandingID(taskQueue, id string) string {
	if taskQueue == DefaultTaskQueue {
		return id
	}
	return taskQueue + "-" + id
}
