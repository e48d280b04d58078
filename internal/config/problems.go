package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// source knows where each key of a configuration was written.
type source struct {
	file   string
	places map[string]place
	// written holds, by key, the values that name an environment variable, as they stand in the file.
	written map[string]string
	// unset holds, by key, a variable that it names and that is not set. It is nil where that is a fault.
	unset map[string]string
}

type place struct {
	file string
	line int
}

// find gives the place of a key, or of what holds it if it was left out.
func (s source) find(key string) place {
	for key != "" {
		if p, ok := s.places[key]; ok {
			return p
		}
		key = key[:max(0, strings.LastIndexAny(key, ".["))]
	}
	return place{file: s.file}
}

type problem struct {
	place
	key, text string
}

func (p problem) Error() string {
	if p.line > 0 {
		p.file += fmt.Sprintf(":%d", p.line)
	}
	return strings.Join(slices.DeleteFunc([]string{p.file, p.key, p.text}, func(part string) bool { return part == "" }), ": ")
}

// problems collects wrong settings.
type problems struct {
	source
	all []problem
}

func (p *problems) add(key, format string, args ...any) {
	if !p.restsOnUnset(key) {
		p.all = append(p.all, problem{p.find(key), key, fmt.Sprintf(format, args...)})
	}
}

// err lists them a line each, in the order of the file.
func (p *problems) err() error {
	slices.SortStableFunc(p.all, func(a, b problem) int { return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.line, b.line)) })
	errs := make([]error, len(p.all))
	for i, problem := range p.all {
		errs[i] = problem
	}
	return errors.Join(errs...)
}
