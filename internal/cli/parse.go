package cli

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/edition"
)

const outputBufferSize = 64 << 10

func parseCommand() *cobra.Command {
	var segments bool
	cmd := &cobra.Command{
		Use:   "parse [--segments] FILE",
		Short: "Print an EDIFACT file as JSON",
		Long: "Print an EDIFACT file as the JSON document that build reads. A file with errors is printed as far\n" +
			"as it can be read; its findings go to standard error and the exit status is 1.",
		Args: Needs(1, 1, "one file, or - for standard input"),
	}
	configured := configFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := configured()
		if err != nil {
			return err
		}
		write := func(out io.Writer, in io.Reader) (ahb.Report, error) { return writeDocument(out, in, options) }
		if segments {
			write = writeSegments
		}
		return ReadFile(cmd, args[0], func(r io.Reader) error {
			out := bufio.NewWriterSize(cmd.OutOrStdout(), outputBufferSize)
			report, err := write(out, r)
			if err != nil {
				return err
			}
			if err := out.Flush(); err != nil {
				return err
			}
			report.File = args[0]
			p := newPage(cmd.ErrOrStderr())
			p.findings(report)
			if err := p.flush(); err != nil || report.Valid {
				return err
			}
			return ErrInvalid
		})
	}
	cmd.Flags().BoolVar(&segments, "segments", false, "print one line per segment, for any type and edition")
	AddInputFlags(cmd)
	return cmd
}

func writeSegments(out io.Writer, in io.Reader) (ahb.Report, error) {
	var line []byte
	return checkSyntax(in, defaultMaxFindings, func(s *edifact.Segment) error {
		line = append(line[:0], `{"tag":"`+s.Tag.String()+`","elements":[`...)
		for e := range s.Elements() {
			if e > 0 {
				line = append(line, ',')
			}
			line = append(line, '[')
			for c := range s.Components(e) {
				if c > 0 {
					line = append(line, ',')
				}
				line = appendJSONString(line, s.Value(e, c))
			}
			line = append(line, ']')
		}
		line = append(line, "]}\n"...)
		_, err := out.Write(line)
		return err
	})
}

// appendJSONString quotes valid UTF-8. Unlike encoding/json it allocates nothing, and it escapes the C1
// controls too, which a terminal might obey.
func appendJSONString(dst, text []byte) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for i := 0; i < len(text); i++ {
		b := text[i]
		isC1 := b == 0xc2 && i+1 < len(text) && text[i+1] < 0xa0
		if isC1 {
			i++
			b = text[i]
		}
		switch {
		case b == '"' || b == '\\':
			dst = append(dst, '\\', b)
		case b < ' ' || b == 0x7f || isC1:
			dst = append(dst, '\\', 'u', '0', '0', hex[b>>4], hex[b&0xf])
		default:
			dst = append(dst, b)
		}
	}
	return append(dst, '"')
}

// writeDocument prints an [ahb.Document] while holding only one Vorgang in memory.
func writeDocument(out io.Writer, in io.Reader, options ahb.Options) (ahb.Report, error) {
	decoder := ahb.NewDecoder(in, options)
	entry, err := decoder.Next()
	if errors.Is(err, io.EOF) && decoder.Report().Segments == 0 {
		return decoder.Report(), nil // not an interchange, so there is no document
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return ahb.Report{}, err
	}
	stream := jsonStream{out: out}
	document := decoder.Document()
	document.Messages = []ahb.Message{}
	stream.open(document)
	for err == nil && stream.err == nil {
		header := entry.Header
		message := ahb.Message{
			Type: header.Type, Version: header.Version, Reference: header.Reference, Data: header.Data, Vorgaenge: []ahb.Vorgang{},
		}
		if edition.IsDated(header.Type, header.Version) {
			message.Edition = header.Edition
		}
		stream.open(message)
		for err == nil && stream.err == nil && entry.Header.Index == header.Index {
			stream.item(entry.Vorgang)
			entry, err = decoder.Next()
		}
		stream.close()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return ahb.Report{}, err
	}
	stream.close()
	return decoder.Report(), stream.err
}

// jsonStream writes indented JSON for nested objects whose last field is a list too long to hold.
type jsonStream struct {
	out    io.Writer
	buf    bytes.Buffer
	indent string
	filled bool // the innermost open list has an item
	err    error
}

const listIndent = "    " // an item stands two levels below the object that holds its list

// open writes an object whose last field is an empty list, and leaves that list open.
func (s *jsonStream) open(object any) {
	text := s.encode(object)
	s.write(text[:bytes.LastIndexByte(text, '[')+1])
	s.indent, s.filled = s.indent+listIndent, false
}

func (s *jsonStream) item(value any) {
	s.write(s.encode(value))
	s.filled = true
}

// close ends the innermost open list and its object.
func (s *jsonStream) close() {
	s.indent = s.indent[len(listIndent):]
	text := "]\n" + s.indent + "}"
	if s.filled {
		text = "\n" + s.indent + "  " + text
	}
	if s.indent == "" {
		text += "\n"
	}
	s.write([]byte(text))
	s.filled = true
}

func (s *jsonStream) encode(value any) []byte {
	s.buf.Reset()
	if s.filled {
		s.buf.WriteByte(',')
	}
	if s.indent != "" {
		s.buf.WriteString("\n" + s.indent)
	}
	encoder := newEncoder(&s.buf, "")
	encoder.SetIndent(s.indent, "  ")
	if s.err == nil {
		s.err = encoder.Encode(value)
	}
	return bytes.TrimSuffix(s.buf.Bytes(), []byte("\n"))
}

func (s *jsonStream) write(text []byte) {
	if s.err == nil {
		_, s.err = s.out.Write(text)
	}
}
