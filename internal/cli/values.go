package cli

import (
	"bufio"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/mscons"
	"github.com/makoflow/makoflow/internal/sheet"
)

var valueColumns = []string{"location", "obis", "from", "to", "value", "unit", "status", "meterNumber", "readingReason", "seriesVersion"}

func valuesCommand() *cobra.Command {
	var excel bool
	cmd := &cobra.Command{
		Use:   "values FILE...",
		Short: "Print the values of MSCONS files as CSV",
		Long: "Print the values of MSCONS files of any edition as CSV, one row per quantity. Times are in UTC and \"to\"\n" +
			"is not included; for a meter reading, \"from\" equals \"to\". A value that cannot be read for certain is\n" +
			"left out and reported, and the exit status is 1.",
		Args: Needs(1, -1, "at least one file or folder, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			buffer := bufio.NewWriterSize(currentOutput{cmd}, outputBufferSize)
			out := sheet.NewWriter(buffer)
			if excel {
				out = sheet.NewExcelWriter(buffer)
			}
			if err := out.Write(valueColumns...); err != nil {
				return err
			}
			result := ReadFiles(cmd, args, func(name string, r io.Reader) error { return writeValues(cmd, out, name, r) })
			if err := errors.Join(out.Flush(), buffer.Flush()); err != nil {
				return err
			}
			return result
		},
	}
	cmd.Flags().BoolVar(&excel, "excel", false, "write for a German Excel: semicolons, decimal comma, byte order mark")
	AddInputFlags(cmd)
	return cmd
}

// currentOutput writes to the standard output of a command, which the progress line wraps for a while.
type currentOutput struct{ cmd *cobra.Command }

func (c currentOutput) Write(b []byte) (int, error) { return c.cmd.OutOrStdout().Write(b) }

func writeValues(cmd *cobra.Command, out *sheet.Writer, name string, in io.Reader) error {
	report := ahb.Report{File: name}
	r := mscons.NewReader(in)
	r.Strict = true
	r.OnFault = func(fault *edifact.Error) {
		if len(report.Findings) < defaultMaxFindings {
			report.Findings = append(report.Findings, syntaxFinding(fault, nil))
		} else {
			report.Omitted++
		}
	}
	var err error
	for err == nil {
		var message mscons.Message
		if message, err = r.Next(); err == nil {
			if message.Storno {
				cmd.PrintErrf("%s: note: message %s is a Storno; it withdraws the values of %s\n",
					Printable(displayName(name)), Printable(message.DocumentNumber), Printable(message.Previous))
			}
			err = writeRows(out, r)
		}
	}
	if fault := (*edifact.Error)(nil); errors.As(err, &fault) {
		r.OnFault(fault)
	} else if err != io.EOF { //nolint:errorlint // the reader returns io.EOF itself
		return err
	}
	p := newPage(cmd.ErrOrStderr())
	p.findings(report)
	if err := p.flush(); err != nil || len(report.Findings) == 0 {
		return err
	}
	return ErrInvalid
}

// writeRows writes the values of the current message.
func writeRows(out *sheet.Writer, r *mscons.Reader) error {
	var boundary, version instantText
	for {
		v, err := r.Read()
		if err == io.EOF { //nolint:errorlint // the reader returns io.EOF itself
			return nil
		} else if err != nil {
			return err
		}
		s := v.Series
		err = out.Write(s.Location, s.OBIS, boundary.of(v.From), boundary.of(v.To), out.Number(v.Quantity), v.Unit, v.Status,
			s.MeterNumber, s.ReadingReason, version.of(s.Version))
		if err != nil {
			return err
		}
	}
}

// instantText remembers the last instant it has formatted, since a period starts where the one before ends.
type instantText struct {
	at   time.Time
	text string
}

func (t *instantText) of(at time.Time) string {
	if at.IsZero() {
		return ""
	}
	if !at.Equal(t.at) {
		t.at, t.text = at, at.Format(time.RFC3339)
	}
	return t.text
}
