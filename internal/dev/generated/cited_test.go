package generated_test

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheTestsThatTheGeneralRulesCiteExist(t *testing.T) {
	root, exists := os.DirFS("../../.."), map[string]bool{}
	require.NoError(t, fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, path)
		for _, found := range regexp.MustCompile(`(?m)^func (Test\w+)`).FindAllSubmatch(source, -1) {
			exists[string(found[1])] = true
		}
		return err
	}))
	page, err := fs.ReadFile(root, "docs/editions.md")
	require.NoError(t, err)
	cited := regexp.MustCompile("`(Test\\w+)`").FindAllSubmatch(page, -1)
	require.NotEmpty(t, cited)
	for _, found := range cited {
		assert.True(t, exists[string(found[1])], "%s", found[1])
	}
}
