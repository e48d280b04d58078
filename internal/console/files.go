package console

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/google/uuid"
	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func fileRoutes() []route {
	return []route{
		{"GET /files/{id}", config.Read, (*visit).showFile},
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
	return c.File(c.ctx, c.actor(), id)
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

func (c *visit) renderFile(p page) error {
	file, err := c.file()
	if err != nil {
		return err
	}
	messages, err := c.Store.MessagesOfInterchange(c.ctx, file.ID, pageSize)
	if err != nil {
		return err
	}
	var lines []line
	if hidden := c.actor().MayRead(file); hidden != nil {
		if p.Notice.IsZero() {
			p.Notice = sayingOf(hidden)
		}
	} else if lines, err = c.excerpt(file); err != nil {
		return err
	}
	findings := file.Findings
	if len(findings) == 0 {
		for _, m := range messages {
			findings = append(findings, m.Findings...)
		}
	}
	deadlines, err := c.Store.FileDeadlines(c.ctx, []uuid.UUID{file.ID})
	if err != nil {
		return err
	}
	body := struct {
		*store.Interchange
		Due      *store.Deadline
		Messages []*store.Message
		Listing  listing
		Incoming bool
		// MayRepeat offers to reprocess a received file, or to resend one of ours.
		MayRepeat bool
	}{
		file, deadlines[file.ID], messages, list(lines, findings), file.Direction == process.Incoming, file.Attention != "" &&
			file.Status != store.InterchangeUnreadable,
	}
	if !body.Incoming {
		body.MayRepeat = file.Status == store.InterchangeUndeliverable || file.Status == store.InterchangeDelivered
	}
	body.Listing.Cut = body.Listing.Cut || file.Size > maxExcerpt
	p.Title, p.Section, p.Body = c.say(texts.T("file_page.title").With("name", cmp.Or(file.Reference, file.Name))), "archive", body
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

type checkPage struct {
	Name    string
	Report  *ahb.Report
	Listing listing
}

// check validates what was pasted or dropped, in memory.
func (c *visit) check() error {
	p := page{Title: c.say(texts.T("check_page.title")), Section: "check", Body: checkPage{}}
	if !c.filled() {
		return c.show("check", p)
	}
	name, content, err := c.offered()
	switch {
	case err != nil:
		p.Notice = texts.T("check_page.cannot_unpack")
	case len(content) == 0:
		p.Notice = texts.T("check_page.nothing_offered")
	default:
		report, err := ahb.Validate(bytes.NewReader(content), c.Config.BookOptions())
		if err != nil {
			return err
		}
		p.Body = checkPage{name, &report, list(splitSegments(content), report.Findings)}
	}
	return c.show("check", p)
}

// offered is the chosen file, or else the pasted text in the market's character set.
func (c *visit) offered() (name string, content []byte, err error) {
	file, header, err := c.r.FormFile("file")
	if err != nil {
		text := []byte(c.value("text"))
		if latin, err := charmap.ISO8859_1.NewEncoder().Bytes(text); err == nil {
			text = latin
		}
		return "", text, nil
	}
	defer file.Close()
	content, err = io.ReadAll(unpack.Reader(file, maxForm))
	return header.Filename, content, err
}
