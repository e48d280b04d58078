package console

import (
	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

type fileRow struct {
	*store.Interchange
	Dismissal *store.Event
}

func fileSeq(file fileRow) int64 { return file.Seq }

func (c *visit) fileRows(filter store.InterchangeFilter, p store.Page) ([]fileRow, error) {
	found, err := c.Store.Interchanges(c.ctx, filter, p)
	if err != nil {
		return nil, err
	}
	ids := make([]uuid.UUID, len(found))
	for i, file := range found {
		ids[i] = file.ID
	}
	acts, err := c.Store.FileActs(c.ctx, ids)
	shown := make([]fileRow, len(found))
	for i, file := range found {
		shown[i] = fileRow{file, dismissal(file, acts)}
	}
	return shown, err
}

func (c *visit) fileList() (err error) {
	f, title := c.filters(), texts.T("file_list.title")
	filter := store.InterchangeFilter{
		Parties: c.parties(), Direction: chosen(f, "direction", process.Outgoing, process.Incoming), Partner: c.value("partner"),
		Status: chosen(f, "status", store.InterchangeStatuses...), Sieve: f.sieve("file_attention", store.FileAttentions),
	}
	body := struct {
		Statuses []store.InterchangeStatus
		Files    []fileRow
		Next     string
	}{Statuses: store.InterchangeStatuses}
	read := func(p store.Page) ([]fileRow, error) { return c.fileRows(filter, p) }
	switch {
	case f.wrong():
	case c.wantsCSV():
		out := c.startCSV(title, texts.T("file_list.reference"), texts.T("file_list.type"), texts.T("file_list.name"),
			texts.T("file_list.size"), texts.T("label.status"), texts.T("filter.attention"), texts.T("archive.direction"),
			texts.T("label.partner"), texts.T("label.partner_id"), texts.T("label.own_party"), texts.T("file_list.time"))
		return out.end(exportPages(out, read, fileSeq, out.fileRow))
	default:
		if body.Files, body.Next, err = readPage(c.from(), read, fileSeq); err != nil {
			return err
		}
	}
	return c.show("files", f.on(page{Title: c.say(title), Section: "files", Body: body}))
}

func (e *export) fileRow(file fileRow) {
	e.row(file.Reference, file.Type, file.Name, size(file.Size), e.word("file", file.Status), e.needOf(file), e.word("way", file.Direction),
		e.nameOf(file.Partner), file.Partner, e.nameOf(file.Party), moment(file.CreatedAt))
}

// needOf says why a file needs a person, or who has dismissed it.
func (l language) needOf(file fileRow) string {
	if act := file.Dismissal; act != nil {
		return l.say(texts.T("file_page.act").With("actor", act.Actor).With("at", moment(act.At)).With("what", l.say(act.Text)))
	}
	if file.Attention == "" {
		return ""
	}
	return l.word("file_attention", file.Attention)
}
