package console

import (
	"cmp"
	"maps"
	"net/http"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func startRoutes() []route {
	return []route{
		{"GET /start", config.Write, (*visit).catalogue},
		{"GET /start/{process}", config.Write, (*visit).start},
		{"POST /start/{process}", config.Write, (*visit).start},
	}
}

type processGroup struct {
	Name      string
	Processes []*process.Process
}

// senders lists the clerk's parties that may start a process, the default one first.
func (c *visit) senders(p *process.Process) (options []ahb.Code) {
	for _, party := range c.Parties(c.actor()) {
		if !p.SentBy(party.Role) || (p.Sparte != "" && party.Sparte != "" && p.Sparte != party.Sparte) {
			continue
		}
		at := len(options)
		if party.Default && party.Role == p.Routes[0].From {
			at = 0
		}
		options = slices.Insert(options, at, ahb.Code{Code: party.ID, Text: c.nameOf(party.ID)})
	}
	return options
}

func (c *visit) catalogue() error {
	var families []*processGroup
	for _, p := range c.Processes.All() {
		if c.senders(p) == nil {
			continue
		}
		name := p.Family
		if name == invoices.FamilyInvoices { // the others have names of the market
			name = c.say(texts.T("invoice_list.title"))
		}
		i := slices.IndexFunc(families, func(f *processGroup) bool { return f.Name == name })
		if i < 0 {
			i, families = len(families), append(families, &processGroup{Name: name})
		}
		families[i].Processes = append(families[i].Processes, p)
	}
	return c.show("catalogue", page{Title: c.say(texts.T("start_page.title")), Section: "start", Body: families})
}

func (c *visit) example(p *process.Process) vorgang.Request {
	if example := c.Example(p); example != nil {
		return *example
	}
	return vorgang.Request{}
}

// requestForm is the form of a process's request. A field that no rule book describes takes its
// shape from the example.
func (c *visit) requestForm(p *process.Process) *form {
	all, example := c.RequestFields(p), c.example(p).Data
	for _, name := range slices.Sorted(maps.Keys(example)) {
		if i := slices.IndexFunc(all, func(f ahb.Field) bool { return f.Name == name }); i < 0 {
			all = append(all, fieldLike(name, example))
		} else if all[i].Kind == "" {
			all[i] = fieldLike(name, example)
		}
	}
	if isInvoice(p.Name) {
		all = invoiceFields(all)
	}
	f := newForm(c.language, p.Sparte, all)
	f.asap, f.own, f.invoice = c.ASAPField(p), c.OwnFields(p), isInvoice(p.Name)
	f.own = slices.DeleteFunc(f.own, named(register.TermsField)) // few give them, so they are folded away
	return f
}

func fieldLike(name string, example ahb.Data) ahb.Field {
	f := ahb.Field{Name: name, Kind: ahb.KindText}
	switch example[name].(type) {
	case bool:
		f.Kind = ahb.KindBool
	case []any:
		f.List = true
	}
	if object := fields.Overlay(fields.Objects(example, name)...); len(object) > 0 {
		f.Kind = ahb.KindObject
		for _, inner := range slices.Sorted(maps.Keys(object)) {
			f.Fields = append(f.Fields, fieldLike(inner, object))
		}
	}
	return f
}

type startPage struct {
	*process.Process
	Key        string
	HasExample bool
	Form       layout
	Review     *review
}

func (c *visit) start() error {
	p, ok := c.Processes.Named(c.r.PathValue("process"))
	if !ok || c.senders(p) == nil {
		return vorgang.ErrNotFound
	}
	f, example := c.requestForm(p), c.example(p)
	notBefore := &control{Name: "notBefore", Label: c.say(texts.T("form.not_before")), Value: c.value("notBefore")}
	r := vorgang.Request{
		Party: c.value("party"), Receiver: c.value("receiver"), ExternalID: c.value("externalId"), NotBefore: f.instant(notBefore),
		Data: f.read(c.r.Form),
	}
	// The key makes a form that is sent twice start one Vorgang.
	body := startPage{Process: p, Key: cmp.Or(c.r.PostForm.Get("key"), uuid.NewString()), HasExample: c.Guard.Open() && example.Data != nil}
	var shown page
	switch step := c.value("step"); {
	case !c.filled() && body.HasExample && c.value("example") != "":
		r = example
	case !c.filled(), step == "edit", f.errors != nil:
	case step == "send":
		v, err := c.Start(c.ctx, c.actor(), p, r, "console-"+body.Key)
		if err == nil {
			return c.redirect("/vorgaenge/" + v.ID.String())
		}
		if shown, err = f.notStarted(err); err != nil {
			return err
		}
		body.Key = uuid.NewString()
		c.r.PostForm.Set("key", body.Key)
	default:
		if preview, err := c.Preview(c.ctx, c.actor(), p, r); err == nil {
			body.Review = c.review(preview)
			typed := r.Data
			if body.Review.Bill != nil { // which has them
				typed = fields.Omit(typed, fields.Rechnungspositionen)
			}
			body.Review.Facts = c.facts(f.fields, withEnvelope(typed, cmp.Or(c.nameOf(r.Receiver), "–"), cmp.Or(notBefore.Value, "–")))
		} else if shown, err = f.notStarted(err); err != nil {
			return err
		}
	}
	senders, receiver := c.senders(p), texts.T("form.receiver_in_role").With("role", c.word("role", p.Routes[0].To))
	body.Form = f.layout(r.Data,
		func(field ahb.Field) bool {
			return r.Data[field.Name] != nil || example.Data[field.Name] != nil || slices.ContainsFunc(f.own, named(field.Name)) ||
				f.asksFirst(field) || (example.Data == nil && field.Required && !field.Derived)
		},
		&control{Name: "party", Label: c.say(texts.T("form.sender")), Value: cmp.Or(r.Party, senders[0].Code), Options: senders},
		&control{Name: "receiver", Label: c.say(receiver), Value: r.Receiver},
		&control{Name: "externalId", Label: c.say(texts.T("label.crm_id")), Value: r.ExternalID}, notBefore)
	shown.Title, shown.Section, shown.Body = c.phrase(p.Title), "start", body
	if f.errors != nil {
		shown.status = http.StatusUnprocessableEntity
	}
	return c.show("start", shown)
}

// notStarted keeps the form on the page for each refusal that the clerk can do something about. It returns any other error.
func (f *form) notStarted(err error) (page, error) {
	switch {
	case is[vorgang.ConflictError](err):
		return notCarriedOut(err), nil
	case !f.refuses(err):
		return page{}, err
	case f.takeErrors(func(path string) bool { return path == vorgang.KeyField }) != nil:
		return page{Notice: texts.T("start_page.sent_already"), status: http.StatusConflict}, nil
	}
	return page{}, nil
}
