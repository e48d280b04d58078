package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/rows"
)

// comparedRow is an entry of the result: a row that only one list has, or the changes in a pair.
type comparedRow struct {
	Location string        `json:"location"`
	Row      rows.Cells    `json:"row,omitempty"`
	Fields   []rows.Change `json:"fields,omitempty"`
}

type comparison struct {
	OnlyInA   []comparedRow `json:"onlyInA"`
	OnlyInB   []comparedRow `json:"onlyInB"`
	Different []comparedRow `json:"different"`
	Equal     int           `json:"equal"`
}

func compareCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "compare A B",
		Short: "Compare two lists, each EDIFACT or CSV, location by location",
		Long: "Compare two lists, each EDIFACT or CSV, and print the locations that only one has and the fields that\n" +
			"differ. Only columns that both lists have are compared. A folder stands for the parts of a split list.\n" +
			"The exit status is 1 if there are differences, or rows that cannot be read.",
		Args: Needs(2, 2, "two lists: files, folders, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == stdinName && args[1] == stdinName {
				return usageError(cmd, errors.New("only one list can come from standard input"))
			}
			a, b, err := loadLists(cmd, args[0], args[1])
			if err != nil {
				return err
			}
			result, err := compareLists(a, b)
			if err != nil {
				return err
			}
			out := bufio.NewWriterSize(cmd.OutOrStdout(), outputBufferSize)
			if asJSON {
				err = newEncoder(out, "").Encode(result)
			} else {
				result.print(out)
			}
			if err := cmp.Or(err, out.Flush()); err != nil {
				return err
			}
			if a.faults+b.faults+len(result.OnlyInA)+len(result.OnlyInB)+len(result.Different) > 0 {
				return ErrInvalid
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	AddInputFlags(cmd)
	return cmd
}

func compareLists(a, b *loadedList) (result comparison, err error) {
	result = comparison{OnlyInA: []comparedRow{}, OnlyInB: []comparedRow{}, Different: []comparedRow{}}
	result.Equal, err = a.schema.Compare(a.side(), b.side(), func(d rows.Difference) error {
		switch {
		case d.B == nil:
			result.OnlyInA = append(result.OnlyInA, comparedRow{Location: d.Location, Row: a.schema.Cells(d.A)})
		case d.A == nil:
			result.OnlyInB = append(result.OnlyInB, comparedRow{Location: d.Location, Row: a.schema.Cells(d.B)})
		default:
			result.Different = append(result.Different, comparedRow{Location: d.Location, Fields: d.Changes})
		}
		return nil
	})
	return result, err
}

// print leaves errors to the flush of out.
func (c comparison) print(out io.Writer) {
	for _, r := range c.OnlyInA {
		_, _ = fmt.Fprintf(out, "%s  only in A\n", Printable(r.Location))
	}
	for _, r := range c.OnlyInB {
		_, _ = fmt.Fprintf(out, "%s  only in B\n", Printable(r.Location))
	}
	for _, r := range c.Different {
		for _, f := range r.Fields {
			_, _ = fmt.Fprintf(out, "%s  %s: %s in A, %s in B\n",
				Printable(r.Location), Printable(f.Field), Printable(cmp.Or(f.A, "nothing")), Printable(cmp.Or(f.B, "nothing")))
		}
	}
	_, _ = fmt.Fprintf(out, "%d equal, %d different, %d only in A, %d only in B\n", c.Equal, len(c.Different), len(c.OnlyInA),
		len(c.OnlyInB))
}
