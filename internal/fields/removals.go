package fields

import (
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// WithRemovals copies data, and gives its objects a nil for each field that the same object in given has as null or
// as an empty text. Normalising drops those, though [Amend] must tell them from a field that is left out.
func WithRemovals(data, given ahb.Data) ahb.Data {
	data = Clone(data)
	markRemovals(data, given)
	return data
}

func markRemovals(data, given ahb.Data) {
	for name := range given {
		objects := Objects(data, name)
		for i, original := range Objects(given, name) {
			if data[name] == nil { // nothing but removals was given
				objects = []ahb.Data{{}}
				data[name] = objects[0]
			}
			if i >= len(objects) {
				break
			}
			for field, value := range original {
				if text, isText := value.(string); value == nil || (isText && strings.TrimSpace(text) == "") {
					objects[i][field] = nil
				}
			}
			markRemovals(objects[i], original)
		}
	}
}
