package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func buildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "build FILE",
		Short: "Turn a JSON document into EDIFACT",
		Long: "Turn a JSON document, as parse and example print it, into EDIFACT in ISO 8859-1. If the result would\n" +
			"be invalid, nothing is written and the findings go to standard error.",
		Example: "  makoflow example 44001 | makoflow build - > anmeldung.edi",
		Args:    Needs(1, 1, "one file, or - for standard input"),
	}
	configured := configFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := configured()
		if err != nil {
			return err
		}
		return ReadFile(cmd, args[0], func(r io.Reader) error { return build(cmd, displayName(args[0]), r, options) })
	}
	AddInputFlags(cmd)
	return cmd
}

func build(cmd *cobra.Command, name string, r io.Reader, options ahb.Options) error {
	source, err := readJSON(r)
	if err != nil {
		return err
	}
	document, err := source.document()
	if err != nil {
		return Invalid(err)
	}
	findings, err := ahb.Build(cmd.OutOrStdout(), document, options)
	var invalid *ahb.InvalidError
	if errors.As(err, &invalid) {
		findings, err = invalid.Findings, ErrInvalid
	}
	p := newPage(cmd.ErrOrStderr())
	for i, line := range source.linesOf(document, findings) {
		place := name
		if line > 0 {
			place = fmt.Sprintf("%s: line %d", name, line)
		}
		p.finding(place, findings[i])
	}
	return errors.Join(err, p.flush())
}

// linesOf returns for each finding the line of its field, or else of the nearest object around it, or 0.
func (s jsonSource) linesOf(document ahb.Document, findings ahb.Findings) []int {
	if len(findings) == 0 {
		return nil
	}
	candidates := make([][]string, len(findings))
	offsets := map[string]int64{}
	for i, f := range findings {
		candidates[i] = pathsOf(document, f)
		for _, path := range candidates[i] {
			offsets[path] = 0
		}
	}
	_ = s.walk(func(path []byte, offset int64) { // document() has found the text sound
		if _, wanted := offsets[string(path)]; wanted {
			offsets[string(path)] = offset
		}
	})
	lines := make([]int, len(findings))
	for i, paths := range candidates {
		for _, path := range paths {
			if offset := offsets[path]; offset > 0 {
				lines[i], _ = s.position(offset)
				break
			}
		}
	}
	return lines
}

// pathsOf lists where in the document a finding may belong, the most exact place first.
func pathsOf(document ahb.Document, f ahb.Finding) []string {
	var homes []string
	vorgang := ""
	if m, v, found := vorgangOf(document, f); found {
		message := fmt.Sprintf("messages[%d]", m)
		vorgang = fmt.Sprintf("%s.vorgaenge[%d]", message, v)
		homes = []string{vorgang + ".data.", message + ".data.", vorgang + ".", message + "."}
	}
	var paths []string
	for field := f.Field; field != ""; field = field[:max(strings.LastIndexAny(field, ".["), 0)] {
		for _, home := range append(homes, "") {
			paths = append(paths, home+field)
		}
	}
	if vorgang != "" {
		paths = append(paths, vorgang)
	}
	return paths
}

// vorgangOf finds the Vorgang that a finding is about. It reports false rather than guess.
func vorgangOf(document ahb.Document, f ahb.Finding) (message, vorgang int, found bool) {
	if len(document.Messages) == 1 && len(document.Messages[0].Vorgaenge) == 1 {
		return 0, 0, true
	}
	matches := 0
	for m, each := range document.Messages {
		for v, candidate := range each.Vorgaenge {
			if candidate.Vorgangsnummer == f.Vorgangsnummer && (f.PID == "" || candidate.PID == f.PID) {
				message, vorgang = m, v
				matches++
			}
		}
	}
	return message, vorgang, matches == 1
}
