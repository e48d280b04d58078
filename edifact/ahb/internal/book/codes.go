package book

import (
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// CodeList is one of the market's code lists, as far as we know it.
type CodeList struct {
	plain  map[string]bool
	ranges []*codeRange
}

// codeRange stands for the codes that have a number after their prefix, and go on with one of rest.
type codeRange struct {
	prefix          []byte
	lowest, highest int
	rest            CodeList
}

// CodeList returns a function that gives the list in NAME.codes, and reads it on its first call.
func (l *Library) CodeList(name string) (func() (*CodeList, error), error) {
	file := name + ".codes"
	if _, err := fs.Stat(l.files, file); err != nil {
		return nil, fmt.Errorf("find code list: %w", err)
	}
	return sync.OnceValues(func() (*CodeList, error) { return l.readCodes(file) }), nil
}

func (l *Library) readCodes(file string) (*CodeList, error) {
	rows, err := l.rows(file)
	if err != nil {
		return nil, err
	}
	list := &CodeList{}
	for _, r := range rows {
		if len(r.cells)+len(r.children) > 0 {
			return nil, r.errorf("want bare codes")
		}
		for _, code := range r.words {
			if !list.add(code) {
				return nil, r.errorf("%s: want a range such as {0..65}", code)
			}
		}
	}
	return list, nil
}

// add reports whether the ranges in code are well formed.
func (l *CodeList) add(code string) bool {
	prefix, rest, ranged := strings.Cut(code, "{")
	if !ranged {
		if l.plain == nil {
			l.plain = map[string]bool{}
		}
		l.plain[code] = true
		return true
	}
	bounds, rest, closed := strings.Cut(rest, "}")
	from, to, _ := strings.Cut(bounds, "..")
	lowest, errFrom := strconv.Atoi(from)
	highest, errTo := strconv.Atoi(to)
	if !closed || errFrom != nil || errTo != nil || lowest > highest {
		return false
	}
	i := slices.IndexFunc(l.ranges, func(r *codeRange) bool {
		return string(r.prefix) == prefix && r.lowest == lowest && r.highest == highest
	})
	if i < 0 {
		i, l.ranges = len(l.ranges), append(l.ranges, &codeRange{prefix: []byte(prefix), lowest: lowest, highest: highest})
	}
	return l.ranges[i].rest.add(rest)
}

// Has reports whether the list holds code.
func (l *CodeList) Has(code []byte) bool {
	for _, r := range l.ranges {
		if r.has(code) {
			return true
		}
	}
	return l.plain[string(code)]
}

func (r *codeRange) has(code []byte) bool {
	code, ok := bytes.CutPrefix(code, r.prefix)
	if !ok {
		return false
	}
	n, length := 0, 0
	for ; length < len(code) && code[length]-'0' <= 9 && n <= r.highest; length++ {
		n = n*10 + int(code[length]-'0')
	}
	return length > 0 && r.lowest <= n && n <= r.highest && r.rest.Has(code[length:])
}
