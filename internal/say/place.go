package say

import "regexp"

// inLine matches the place of a fault in an uploaded file, which stands where others have a path.
var inLine = regexp.MustCompile(`^line (\d+)(?:([,:] )(.+))?$`)

// LineOf takes such a place apart: "line 7", "line 7: kunde.name1" or "line 3, status". The line is empty for a path.
func LineOf(field string) (line, column string) {
	if place := inLine.FindStringSubmatch(field); place != nil {
		return place[1], place[3]
	}
	return "", ""
}

// Place words the line in the field of a fault. A path, and the name of a column, stay as they are.
func (l Language) Place(field string) string {
	place := inLine.FindStringSubmatch(field)
	if place == nil {
		return field
	}
	return l.Say(texts.T("place.line").With("line", place[1])) + place[2] + place[3]
}
