package say

import "embed"

//go:embed texts
var textFiles embed.FS

var texts = Register(textFiles)

// Required is said of a field that is empty.
func Required() Text { return texts.T("field.required") }

// OneOf is said of a field that has none of these values.
func OneOf[T ~string](choices ...T) Text {
	return texts.T("field.not_one_of").WithList("choices", Strings(choices))
}

// Joined says those parts that are not zero, with semicolons between them.
func Joined(parts ...Text) Text {
	var said []Text
	for _, part := range parts {
		if !part.IsZero() {
			said = append(said, part)
		}
	}
	switch len(said) {
	case 0:
		return Text{}
	case 1:
		return said[0]
	}
	return texts.T("several").WithTexts("parts", said)
}

// Strings prepares constants for [Text.WithList].
func Strings[T ~string](constants []T) []string {
	all := make([]string, len(constants))
	for i, c := range constants {
		all[i] = string(c)
	}
	return all
}
