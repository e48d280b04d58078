package oldsystem

import (
	"bufio"
	"context"
	"io"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/unpack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// mayHideASender reports whether a faulty file that came by AS4 could name another sender to the old system than the one whose signature
// we have checked. The old system sees no signature, and may read past what stops us.
func (s *Service) mayHideASender(ctx context.Context, file *store.Interchange, checked vorgang.SyntaxCheck) (bool, error) {
	if !file.CameByAS4() || !checked.Faulty() {
		return false, nil
	}
	content := s.Store.ReadContent(ctx, file)
	hides := checked.Reference == "" || checked.Sender != file.Partner || countUNB(unpack.Reader(content, vorgang.MaxUnpacked)) != 1
	return hides, content.Err()
}

// countUNB counts these letters where they end a word, whatever the separators and however the lines are broken.
func countUNB(file io.Reader) (n int) {
	word := make([]byte, 0, 4)
	for in := bufio.NewReader(file); ; {
		switch c, err := in.ReadByte(); {
		case err != nil:
			return n
		case c == 0 || c == '\r' || c == '\n':
		case 'A' <= c && c <= 'Z':
			if word = append(word, c); len(word) == cap(word) {
				word = word[:copy(word, word[1:])]
			}
		default:
			if string(word) == "UNB" && (c < '0' || c > '9') {
				n++
			}
			word = word[:0]
		}
	}
}
