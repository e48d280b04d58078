package pkcs11

import (
	"fmt"
	"strings"
)

// lastWords keeps the end of what the program and its module print, to explain an exit.
type lastWords struct {
	pin  string
	text string
}

func (l *lastWords) Write(b []byte) (int, error) {
	const most = 500
	text := strings.ReplaceAll(l.text+string(b), l.pin, "[PIN]")
	l.text = text[max(0, len(text)-most):]
	return len(b), nil
}

func (l *lastWords) String() string {
	if text := strings.TrimSpace(l.text); text != "" {
		return fmt.Sprintf(" after printing %q", text)
	}
	return ""
}
