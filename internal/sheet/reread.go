package sheet

import (
	"slices"
	"strings"
)

// Reread is the row that the reader would give if a [Writer] had written these cells below its header.
func (r *Reader) Reread(cells []string) Row {
	read := make([]string, len(cells))
	for i, cell := range cells {
		read[i] = strings.TrimFunc(written(cell), isBlank)
	}
	return Row{reader: r, cells: read}
}

// Reachable lists the columns that a header finds by their own name. That of any other leads to a later column.
func Reachable(columns []Column) (reachable []string) {
	names := columnNames(columns)
	for _, c := range columns {
		if found, _ := names.match(c.Name); found != nil && found.Name == c.Name && !slices.Contains(reachable, c.Name) {
			reachable = append(reachable, c.Name)
		}
	}
	return reachable
}
