package console

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/unpack"
)

type checkPage struct {
	Name    string
	Report  *ahb.Report
	Listing listing
}

// Verdict sums the report up. Only a file of which all was checked is called valid.
func (p checkPage) Verdict() say.Text {
	switch r := p.Report; {
	case !r.SyntaxOK:
		return texts.T("check_page.syntax_errors")
	case !r.Valid:
		return texts.T("check_page.breaks_ahb")
	case r.Checked:
		return texts.T("check_page.valid")
	case slices.ContainsFunc(r.PIDs, p.hadTable):
		return texts.T("check_page.partly_checked")
	}
	return texts.T("check_page.unchecked")
}

func (p checkPage) hadTable(pid string) bool {
	return !slices.ContainsFunc(p.Report.Findings, func(f ahb.Finding) bool { return f.Level == ahb.LevelBook && f.Value == pid })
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
