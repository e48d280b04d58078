package transport

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	inboxPoll = 200 * time.Millisecond
	// quietTime is how long a file without a proper end must lie unchanged before it is judged.
	quietTime = 10 * time.Second
	// retryTime is the pause after a file could not be taken in.
	retryTime = 5 * time.Second
)

// Inbox is a folder in which a gateway leaves received files.
type Inbox string

// Arrival is a file in the inbox that has stopped growing.
type Arrival struct {
	Name string
	// Source tells this arrival from a later one of the same name and content.
	Source  string
	At      time.Time
	Content io.Reader
}

type entry struct {
	name   string
	source string
	at     time.Time
}

// list returns the files to be taken in, oldest first.
func (in Inbox) list() ([]entry, error) {
	files, err := os.ReadDir(string(in))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, os.MkdirAll(string(in), 0o750)
	}
	var entries []entry
	for _, file := range files {
		name := file.Name()
		if strings.HasPrefix(name, ".") || strings.HasSuffix(strings.ToLower(name), ".tmp") {
			continue
		}
		if e, ok := in.stat(name); ok {
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.at.Compare(b.at) })
	return entries, err
}

func (in Inbox) stat(name string) (entry, bool) {
	info, err := os.Lstat(filepath.Join(string(in), name))
	if err != nil || !info.Mode().IsRegular() {
		return entry{}, false
	}
	at := arrivalTime(info)
	return entry{name, fmt.Sprintf("inbox:%q:%d:%d", name, info.Size(), at.UnixNano()), at}, true
}

// SourcesBefore yields the Source of each file that arrived before t. One that we may not read does
// not count, or it would hold up every deadline.
func (in Inbox) SourcesBefore(t time.Time) (iter.Seq[string], error) {
	var (
		entries []entry
		err     error
	)
	if in != "" {
		entries, err = in.list()
	}
	return func(yield func(string) bool) {
		for _, e := range entries {
			if !e.at.Before(t) {
				return
			}
			if file, err := os.Open(filepath.Join(string(in), e.name)); err == nil && file.Close() == nil && !yield(e.source) {
				return
			}
		}
	}, err
}

// Watch hands each file to take, and removes it once take has returned nil. It runs until ctx ends.
func (in Inbox) Watch(ctx context.Context, log *slog.Logger, take func(context.Context, Arrival) error) {
	type sighting struct{ since, retryAt time.Time }
	seen := map[string]sighting{}
	for pause := inboxPoll; ; pause = inboxPoll {
		entries, err := in.list()
		if err != nil {
			log.Error("cannot read the inbox", "error", err)
			pause = retryTime
		}
		still := make(map[string]sighting, len(entries))
		for _, e := range entries {
			s, unchanged := seen[e.source]
			if !unchanged {
				s.since = time.Now()
			} else if time.Now().After(s.retryAt) {
				if err := in.take(ctx, e, time.Since(s.since) >= quietTime, take); err != nil && ctx.Err() == nil {
					log.Error("cannot take a file from the inbox; it stays there", "file", e.name, "error", err)
					s.retryAt = time.Now().Add(retryTime)
				}
			}
			still[e.source] = s
		}
		seen = still
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

func (in Inbox) take(ctx context.Context, e entry, quiet bool, take func(context.Context, Arrival) error) error {
	path := filepath.Join(string(in), e.name)
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil // another worker has taken it
	} else if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	if !quiet && !looksComplete(file) {
		return nil
	}
	unchanged := func() bool {
		now, ok := in.stat(e.name)
		return ok && now.source == e.source
	}
	err = take(ctx, Arrival{Name: e.name, Source: e.source, At: e.at, Content: steadyReader{file, unchanged}})
	if err == nil && unchanged() {
		err = os.Remove(path)
	}
	if errors.Is(err, errChanged) || errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

var errChanged = errors.New("the file changed while it was read")

// steadyReader fails at its end if the file has changed meanwhile, so that no half file is stored.
type steadyReader struct {
	io.Reader
	unchanged func() bool
}

func (r steadyReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if errors.Is(err, io.EOF) && !r.unchanged() {
		err = errChanged
	}
	return n, err
}
