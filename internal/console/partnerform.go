package console

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// partnerControls names each control as the API names its field.
func (c *visit) partnerControls(s directory.PartnerSettings) []*control {
	input := func(name string, label, help say.Text, value string) *control {
		return &control{Name: name, Label: c.say(label), Help: c.say(help), Value: value}
	}
	count := func(n int) string { return strings.TrimPrefix(strconv.Itoa(n), "0") }
	var none say.Text
	role := input("role", texts.T("directory.role"), none, string(s.Role))
	for _, r := range process.Roles {
		role.Options = append(role.Options, ahb.Code{Code: string(r), Text: c.word("role", r)})
	}
	sparte := input("sparte", texts.T("directory.sparte"), texts.T("directory.sparte_help"), string(s.Sparte))
	sparte.Options = []ahb.Code{
		{Code: string(calendar.Gas), Text: c.say(texts.T("directory.gas"))},
		{Code: string(calendar.Strom), Text: c.say(texts.T("directory.power"))},
	}
	if s.Bundle == "0s" {
		s.Bundle = ""
	}
	t := cmp.Or(s.Transport, &directory.Transport{})
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(t.Headers)) {
		lines = append(lines, name+": "+t.Headers[name])
	}
	headers := input("transport.headers", texts.T("directory.headers"), texts.T("directory.headers_help"), strings.Join(lines, "\n"))
	headers.Lines = true
	way := []*control{
		input("transport.folder", texts.T("directory.folder"), texts.T("directory.folder_help"), t.Folder),
		input("transport.url", texts.T("directory.url"), none, t.URL), headers,
		input("transport.parallel", texts.T("directory.parallel"), none, count(t.Parallel)),
	}
	if c.Point != nil || t.AS4 {
		byAS4 := input("transport.as4", texts.T("access_point.transport"), texts.T("access_point.transport_help"), "")
		if byAS4.Options = []ahb.Code{{Code: "true", Text: c.word("bool", true)}}; t.AS4 {
			byAS4.Value = "true"
		}
		way = slices.Insert(way, 0, byAS4)
	}
	return []*control{
		input("name", texts.T("directory.name"), none, s.Name), role, sparte,
		input("editions", texts.T("directory.editions"), texts.T("directory.editions_help"), strings.Join(s.Editions, " ")),
		input("listRows", texts.T("directory.list_rows"), none, count(s.ListRows)),
		input("bundle", texts.T("directory.bundle"), texts.T("directory.bundle_help"), s.Bundle),
		{Name: "transport", Label: c.say(texts.T("directory.transport")), Controls: way},
	}
}

// typedPartner reads the form, and notes what it cannot.
func (c *visit) typedPartner(problems *vorgang.InvalidError) directory.PartnerSettings {
	count := func(name string) int {
		n, err := strconv.Atoi(cmp.Or(c.value(name), "0"))
		if err != nil {
			problems.Add(name, texts.T("directory.not_a_number"))
		}
		return n
	}
	t := &directory.Transport{
		Folder: c.value("transport.folder"), URL: c.value("transport.url"), Headers: map[string]string{},
		Parallel: count("transport.parallel"), AS4: c.value("transport.as4") == "true",
	}
	for line := range strings.Lines(c.value("transport.headers")) {
		if name, value, found := strings.Cut(line, ":"); found {
			t.Headers[strings.TrimSpace(name)] = strings.TrimSpace(value)
		} else if strings.TrimSpace(line) != "" {
			problems.Add("transport.headers", texts.T("directory.not_a_header"))
		}
	}
	return directory.PartnerSettings{
		Name: c.value("name"), Role: process.Role(c.value("role")), Sparte: calendar.Sparte(c.value("sparte")), ListRows: count("listRows"),
		Editions: strings.Fields(strings.ReplaceAll(c.value("editions"), ",", " ")), Bundle: c.value("bundle"), Transport: t,
	}
}

type partnerForm struct {
	directory.PartnerView
	Form layout
	// Stored says that it can be removed, and InFile that the file has an entry for it.
	Stored, InFile bool
}

// editPartner enters a new partner, or changes or removes the one in the path.
func (c *visit) editPartner() (err error) {
	if !c.mayChangePartners() {
		return refusal{http.StatusForbidden, texts.T("directory.needs_all_parties")}
	}
	var body partnerForm
	shown := page{Title: c.say(texts.T("directory.enter")), Section: "partners"}
	if id := c.r.PathValue("id"); id != "" {
		if body.PartnerView, err = directory.New(c.Service).Get(c.ctx, c.actor(), id); err != nil {
			return err
		}
		shown.Title = c.say(texts.T("directory.edit_partner").With("name", c.nameOf(id)))
		body.Stored, body.InFile = body.Origin == directory.FromDatabase, body.Origin == directory.FromFile || body.Overrides != nil
	}
	controls := c.partnerControls(body.PartnerSettings)
	if body.ID == "" {
		controls = slices.Insert(controls, 0, &control{Name: "id", Label: c.say(texts.T("label.partner_id"))})
	}
	if c.filled() {
		body.Revision, _ = strconv.ParseInt(c.value("revision"), 10, 64)
		c.fillIn(controls)
	}
	if body.Form.Main = controls; c.posted() {
		next, err := c.savePartner(body.ID, body.Revision)
		switch invalid, isInvalid := vorgang.AsInvalid(err); {
		case err == nil:
			return c.redirect(next)
		case isInvalid:
			body.Form.Errors, shown.status = markControls(controls, invalid.Errors), http.StatusUnprocessableEntity
		case is[vorgang.ConflictError](err):
			conflict := notCarriedOut(err)
			shown.Notice, shown.status = conflict.Notice, conflict.status
		default:
			return err
		}
	}
	shown.Body = body
	return c.show("partnerform", shown)
}

func (c *visit) fillIn(controls []*control) {
	for _, control := range controls {
		control.Value = c.value(control.Name)
		c.fillIn(control.Controls)
	}
}

// markControls puts each error beside its control. All of them must have one.
func markControls(controls []*control, errors []vorgang.FieldError) (all []formError) {
	for _, e := range errors {
		control := closest(controls, e.Field)
		control.Errors = append(control.Errors, e.Said())
		all = append(all, formError{control.Name, fault{control.Label, e.Said()}})
	}
	return all
}

// savePartner carries out the form, and gives the page that follows. Without an ID the partner must be new.
func (c *visit) savePartner(id string, revision int64) (next string, err error) {
	all := directory.New(c.Service)
	if c.r.PostForm.Has("remove") {
		return "/partners/directory", all.Remove(c.ctx, c.actor(), id, &revision)
	}
	var problems vorgang.InvalidError
	change := directory.Change{PartnerSettings: c.typedPartner(&problems), Revision: &revision}
	if id == "" {
		id = c.value("id")
		known, err := all.Get(c.ctx, c.actor(), id)
		if vorgang.IgnoreNotFound(err) != nil {
			return "", err
		}
		if change.Revision = nil; known.Origin == directory.FromDatabase || known.Origin == directory.FromFile {
			problems.Add("id", texts.T("directory.entered_already"))
		}
	}
	if err := problems.OrNil(); err != nil {
		return "", err
	}
	return "/partners/" + id, all.Put(c.ctx, c.actor(), id, change)
}
