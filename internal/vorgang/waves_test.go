package vorgang

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/store"
)

func TestAFileLeavesAfterThoseThatItFollows(t *testing.T) {
	// A file is written as name:type:own subjects:earlier subjects.
	for files, want := range map[string]string{
		"a:UTILMD:1,x: b:UTILMD:2,y: c:UTILMD:3,z:":                    "abc",
		"a:UTILMD:1: b:UTILMD:2: storno:UTILMD:3,1:1 again:UTILMD:4:1": "ab storno again",
		"a:UTILMD:1,x: b:UTILMD:2,x: c:UTILMD:3,y:":                    "ac b",
		"a:UTILMD:1,x:parent b:UTILMD:2,y:parent":                      "ab",
		"a:UTILMD:1,x: b:MSCONS:2,y: c:MSCONS:3,z: d:IFTSTA:4,w:":      "a b c d",
		"a:CONTRL:: b:UTILMD:1,x: c:CONTRL:: d:UTILMD:2,y: e:APERAK::": "ace bd",
	} {
		var (
			all      []*store.Interchange
			subjects []*store.Subjects
			got      []string
		)
		for file := range strings.FieldsSeq(files) {
			parts, id := strings.Split(file, ":"), NewID()
			all = append(all, &store.Interchange{ID: id, Name: parts[0], Type: parts[1]})
			subjects = append(subjects, &store.Subjects{File: id, Own: strings.Split(parts[2], ","), Earlier: strings.Fields(parts[3])})
		}
		for _, wave := range wavesOf(all, subjects) {
			names := ""
			for _, file := range wave {
				names += file.Name
			}
			got = append(got, names)
		}
		assert.Equal(t, want, strings.Join(got, " "), files)
	}
}
