package bookgen

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Older format versions come as CSV that was extracted from Word files. It has
// no positions, so segments are laid out by the MIG of a later edition.

// readCSV returns each row by the names of its columns.
func readCSV(file string) ([]map[string]string, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var rows []map[string]string
	for i := 1; i < len(records); i++ {
		row := map[string]string{}
		for column, name := range records[0] {
			row[name] = strings.Join(strings.Fields(records[i][column]), " ")
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// placed is a segment with the groups around it, such as SG4/SG8.
type placed struct {
	segment *variant
	path    string
}

func segmentsOf(parent *variant, path string) []placed {
	var all []placed
	for _, v := range parent.members {
		if v.group == "" {
			all = append(all, placed{v, path})
		}
		all = append(all, segmentsOf(v, strings.TrimPrefix(path+"/"+v.group, "/"))...)
	}
	return all
}

// readCSVEdition cuts e.root down to the segments in the edition's own MIG and reads its tables.
func readCSVEdition(migFile, dir string, e *edition) ([]sourceTable, error) {
	segments, err := alignMIG(migFile, e.root)
	if err != nil {
		return nil, err
	}
	files, err := filepath.Glob(filepath.Join(dir, "*.csv"))
	if err != nil {
		return nil, err
	}
	var tables []sourceTable
	for _, file := range files {
		rows, err := readCSV(file)
		if err != nil {
			return nil, err
		}
		t := sourceTable{PID: strings.TrimSuffix(filepath.Base(file), ".csv")}
		if t.Lines, err = csvLines(rows, segments, e.version); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		tables = append(tables, t)
	}
	return tables, nil
}

// alignMIG finds each segment of an older MIG in root, takes over its status and
// repetitions, and removes the others. It returns the segments by their old numbers.
func alignMIG(file string, root *variant) (map[string]placed, error) {
	rows, err := readCSV(file)
	if err != nil {
		return nil, err
	}
	groups := map[string]*variant{}
	root.walk(func(v *variant) {
		if v.group != "" {
			groups[v.number] = v
		}
	})
	rest, byNumber, kept := segmentsOf(root, ""), map[string]placed{}, map[string]bool{}
	adopt := func(v *variant, row map[string]string) (err error) {
		v.status = row["bdew_status"]
		v.max, err = strconv.Atoi(row["bdew_maximale_wiederholungen"])
		return err
	}
	for i, row := range rows {
		if row["nr"] == "" {
			continue
		}
		at := slices.IndexFunc(rest, func(p placed) bool { return p.segment.tag == row["bezeichnung"] })
		if at < 0 {
			return nil, fmt.Errorf("%s: segment %s is not in the later MIG", file, row["nr"])
		}
		found := rest[at]
		rest, byNumber[row["nr"]], kept[found.segment.number] = rest[at+1:], found, true
		err := adopt(found.segment, row)
		if g := groups[found.segment.number]; g != nil && i > 0 && err == nil {
			err = adopt(g, rows[i-1])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: segment %s: %w", file, row["nr"], err)
		}
	}
	root.walk(func(v *variant) {
		v.members = slices.DeleteFunc(v.members, func(m *variant) bool { return !kept[m.number] })
	})
	return byNumber, nil
}

func csvLines(rows []map[string]string, segments map[string]placed, version string) ([]sourceLine, error) {
	var lines []sourceLine
	var current placed
	var previous *element
	for _, row := range rows {
		expr := row["Bedingungsausdruck"]
		switch {
		case row["Segment"] == "":
			lines = append(lines, sourceLine{Kind: kindGroup, Name: row["Segmentname"], Expr: expr})
		case row["Datenelement"] == "":
			if current, previous = segments[row["Segment ID"]], nil; current.segment == nil || current.segment.tag != row["Segment"] {
				return nil, fmt.Errorf("row %s: the MIG has no %s with the number %q", row[""], row["Segment"], row["Segment ID"])
			}
			if n := len(lines); n > 0 && lines[n-1].Kind == kindGroup {
				lines[n-1].Path = current.path
			}
			lines = append(lines, sourceLine{
				Kind: kindSegment, Path: current.path, Tag: current.segment.tag, Number: current.segment.number, Expr: expr,
			})
		default:
			if previous = nextElement(current.segment, previous, row["Datenelement"]); previous == nil {
				return nil, fmt.Errorf("row %s: element %s is not in this segment", row[""], row["Datenelement"])
			}
			lines = append(lines, repair(row, previous, version)...)
		}
	}
	return lines, nil
}

// nextElement returns the element that a row means. Rows repeat a number for
// each code of an element, but also for the next free element of that number.
func nextElement(segment *variant, previous *element, id string) *element {
	if segment == nil {
		return nil
	}
	if previous != nil && previous.id == id && len(previous.codes) > 0 {
		return previous
	}
	for _, e := range segment.elements[slices.Index(segment.elements, previous)+1:] {
		if e.id == id {
			return e
		}
	}
	return nil
}

var startsWithStatus = regexp.MustCompile(`^(Muss|Soll|Kann|[MSKX])($|[ \[(])`)

// repair turns a row into lines. The extraction has moved codes into the
// neighbouring columns, broken and clipped them, and run two rows into one.
func repair(row map[string]string, e *element, version string) []sourceLine {
	cell, name, expr := row["Code"], row["Beschreibung"], row["Bedingungsausdruck"]
	line := sourceLine{Kind: kindElement, Element: e.id, Pos: e.pos, Format: e.format, Name: name, Expr: expr}
	if !startsWithStatus.MatchString(expr) {
		line.Expr = "X"
	}
	allCodes := func(text string) bool {
		return text != "" && !slices.ContainsFunc(strings.Fields(text), func(word string) bool { return !e.has(word) })
	}
	var codes []string
	switch joined := strings.ReplaceAll(cell, " ", ""); {
	case len(e.codes) == 0:
		return []sourceLine{line}
	case allCodes(expr):
		codes = strings.Fields(expr)
	case allCodes(cell):
		codes = strings.Fields(cell)
	case e.has(joined):
		codes = []string{joined}
	case e.has(name) || name == version:
		codes = []string{name}
	default:
		codes = []string{unclipped(e, cell, name)}
	}
	var lines []sourceLine
	for _, c := range codes {
		line.Kind, line.Code = kindCode, c
		lines = append(lines, line)
	}
	return lines
}

// unclipped returns the code whose value and name both start as given, or else the value itself.
func unclipped(e *element, value, name string) string {
	for _, c := range e.codes {
		if strings.HasPrefix(c.value, value) && strings.HasPrefix(c.name, name) {
			return c.value
		}
	}
	return value
}
