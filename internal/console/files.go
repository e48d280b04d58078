package console

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func fileRoutes() []route {
	return []route{
		{"GET /files", config.Read, (*visit).fileList},
		{"GET /files/{id}", config.Read, (*visit).showFile},
		{"GET /files/{id}/messages/{message}", config.Read, (*visit).showMessage},
		{"GET /files/{id}/raw", config.Read, (*visit).rawFile},
		fileAction("reprocess", (*vorgang.Service).Reprocess),
		fileAction("resend", (*vorgang.Service).Resend),
		fileAction("skip", (*vorgang.Service).SkipFile),
		fileAction("dismiss", (*vorgang.Service).DismissFile),
		{"GET /check", config.Read, (*visit).check},
		{"POST /check", config.Read, (*visit).check},
	}
}

func (c *visit) file() (*store.Interchange, error) {
	id, err := c.id()
	if err != nil {
		return nil, err
	}
	file, err := c.File(c.ctx, c.actor(), id)
	if err == nil {
		c.party = file.Party
	}
	return file, err
}

func fileAction(
	verb string, do func(*vorgang.Service, context.Context, vorgang.Actor, uuid.UUID, vorgang.Reason) (*store.Interchange, error),
) route {
	return route{"/files/{id}/" + verb, config.Write, func(c *visit) error {
		file, err := c.file()
		if err != nil {
			return err
		}
		// The round tells a form that was sent twice, or by two clerks, from a new wish.
		if round, err := strconv.Atoi(c.value("round")); err == nil {
			c.who.Seen.Round = &round
		}
		if c.posted() {
			_, err = do(c.Service, c.ctx, c.actor(), file.ID, vorgang.Reason{Reason: c.value("reason")})
		}
		if errors.Is(err, vorgang.ErrChangedMeanwhile) {
			err = vorgang.Conflict(texts.T("notice.done_meanwhile"))
		}
		if is[vorgang.ConflictError](err) {
			return c.renderFile(notCarriedOut(err))
		}
		if err != nil {
			return err
		}
		return c.redirect("/files/" + file.ID.String())
	}}
}

func (c *visit) showFile() error { return c.renderFile(page{}) }

type filePage struct {
	*store.Interchange
	Due      *store.Deadline
	Acts     []*store.Event
	Content  *store.FileContent
	Messages []*store.Message
	Next     string
	Listing  listing
	Withheld bool // its content, from this reader
	Transfer *accesspoint.TransferView
	// PartnerLink leads to the partner's certificates, from a file of ours that goes by AS4.
	PartnerLink string

	OnlyRefused bool // among the Messages
}

func (p filePage) Incoming() bool { return p.Direction == process.Incoming }

func (p filePage) Dismissal() *store.Event { return dismissal(p.Interchange, p.Acts) }

// Reprocessing is the last act, if that took the file in again.
func (p filePage) Reprocessing() *store.Event {
	if n := len(p.Acts); n > 0 && p.Acts[n-1].Type == vorgang.EventFileReprocessed {
		return p.Acts[n-1]
	}
	return nil
}

// MayRepeat offers to reprocess a received file, or to resend one of ours.
func (p filePage) MayRepeat() bool {
	if p.Custody != "" {
		return false
	}
	switch p.Status {
	case store.InterchangeUndeliverable, store.InterchangeDelivered, store.InterchangeFailed:
		return true
	case store.InterchangeRefused:
		return p.Incoming() && p.Way() != store.WayPassed || p.Way() == store.WayHandover
	case store.InterchangeProcessed:
		return p.Content.Unmatched > 0
	default:
		return p.Incoming() && p.Attention != "" && p.Status != store.InterchangeUnreadable
	}
}

// dismissal is the act that has taken a file off the work list, unless something has happened to it since.
func dismissal(file *store.Interchange, acts []*store.Event) *store.Event {
	for _, act := range slices.Backward(acts) {
		if *act.InterchangeID != file.ID {
			continue
		}
		if act.Type == vorgang.EventFileDismissed && file.Attention == "" {
			return act
		}
		break
	}
	return nil
}

func (c *visit) describeFile(file *store.Interchange) (body filePage, err error) {
	ids := []uuid.UUID{file.ID}
	deadlines, err := c.Store.FileDeadlines(c.ctx, ids)
	if err != nil {
		return body, err
	}
	body.Interchange, body.Due = file, deadlines[file.ID]
	if body.Acts, err = c.Store.FileActs(c.ctx, ids); err != nil {
		return body, err
	}
	if body.Content, err = c.Store.ContentOf(c.ctx, file.ID); err != nil {
		return body, err
	}
	if body.Transfer, err = accesspoint.TransferOf(c.ctx, c.Service, file); err != nil {
		return body, err
	}
	if !body.Incoming() && file.Partner != store.OldSystem && c.Config.GoesByAS4(file.Partner) {
		if body.PartnerLink, err = c.linkToAS4(file.Partner); err != nil {
			return body, err
		}
	}
	state, all := store.MessageState(""), body.Content.All
	if body.OnlyRefused = c.value("only") == string(store.MessageRefused); body.OnlyRefused {
		state, all = store.MessageRefused, body.Content.Refused
	}
	if c.from()+pageSize < all {
		body.Next = strconv.Itoa(c.from() + pageSize)
	}
	body.Messages, err = c.Store.MessagesOfInterchangeFrom(c.ctx, file.ID, state, c.from(), pageSize)
	return body, err
}

func (c *visit) renderFile(p page) error {
	file, err := c.file()
	if err != nil {
		return err
	}
	body, err := c.describeFile(file)
	if err != nil {
		return err
	}
	var lines []line
	if hidden := c.actor().MayRead(file); hidden != nil {
		body.Withheld = true
		if p.Notice.IsZero() {
			p.Notice = sayingOf(hidden)
		}
	} else if lines, err = c.excerpt(file); err != nil {
		return err
	}
	findings := file.Findings
	if len(findings) == 0 || body.OnlyRefused {
		findings = nil
		for _, m := range body.Messages {
			findings = append(findings, m.Findings...)
		}
	}
	body.Listing = list(lines, findings)
	body.Listing.Cut = body.Listing.Cut || file.Size > maxExcerpt
	p.Title, p.Section, p.Body = c.say(texts.T("file_page.title").With("name", cmp.Or(file.Reference, file.Name))), "files", body
	return c.show("file", p)
}

func (c *visit) rawFile() error {
	file, err := c.file()
	if err != nil {
		return err
	}
	if err := c.actor().MayRead(file); err != nil {
		return err
	}
	c.out.Header().Set("Content-Type", "application/octet-stream")
	c.out.Header().Set("Content-Length", strconv.FormatInt(file.Size, 10)) // so a failure shows as a broken download
	c.out.Header().Set("Content-Disposition", transport.Attachment(file.Name, file.ID.String()+".edi"))
	_, _ = io.Copy(c.out, c.Store.ReadContent(c.ctx, file))
	return nil
}
