package rows

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/say"
)

func TestEachTitleHasItsGerman(t *testing.T) {
	titles := []string{FamilyLists, BestandslisteAenderung.Title}
	for _, l := range Lists {
		titles = append(titles, l.Title)
	}
	for _, title := range titles {
		_, ok := say.GermanFor(title)
		assert.True(t, ok, title)
	}
}
