package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/unpack"
)

const (
	stdinName          = "-"
	defaultMaxUnpacked = 1024 // MiB; the largest files of the market have about a tenth of that
	maxUnpackedFlag    = "max-unpacked"
)

// AddInputFlags gives a command the flags that [ReadFile] and [ReadFiles] honour.
func AddInputFlags(cmd *cobra.Command) {
	cmd.Flags().Uint32(maxUnpackedFlag, defaultMaxUnpacked, "refuse a gzip file that unpacks to more than this many `MiB`")
}

// ReadFile calls read with the content of a file, or of standard input for "-". It unpacks gzip whatever the
// file is called, and shows progress on a long run. An error from the file names it.
func ReadFile(cmd *cobra.Command, name string, read func(io.Reader) error) error {
	meter := startProgress(cmd, 1)
	defer meter.stop()
	return readFile(cmd, meter.watch, name, read)
}

// ReadFiles is [ReadFile] for each of the named files, and for the files in each named folder and below it.
// Read returns [ErrInvalid], or an error marked by [Invalid], for a file with faults. One bad file does not stop
// the others: its error is printed, and the result is the gravest of nil, ErrInvalid and [ErrReported].
func ReadFiles(cmd *cobra.Command, names []string, read func(name string, r io.Reader) error) error {
	worst := gravest{cmd: cmd}
	files := expandAll(cmd, names, worst.note)
	meter := startProgress(cmd, len(files))
	defer meter.stop()
	for _, name := range files {
		worst.note(readFile(cmd, meter.watch, name, func(r io.Reader) error { return read(name, r) }))
	}
	return worst.result
}

// gravest prints the errors of files, and keeps the result of all.
type gravest struct {
	cmd    *cobra.Command
	result error
}

func (g *gravest) note(err error) {
	switch {
	case err == nil:
		return
	case !errors.Is(err, ErrInvalid) && !errors.As(err, new(invalidError)):
		g.result = ErrReported
	case g.result == nil:
		g.result = ErrInvalid
	}
	if !errors.Is(err, ErrInvalid) {
		g.cmd.PrintErrln("makoflow:", Printable(err.Error()))
	}
}

func expandAll(cmd *cobra.Command, names []string, note func(error)) (files []string) {
	for _, name := range names {
		files = append(files, expand(cmd, name, note)...)
	}
	return files
}

// expand lists the files of a folder in lexical order. Any other name stands for itself.
func expand(cmd *cobra.Command, name string, note func(error)) []string {
	if info, err := os.Stat(name); name == stdinName || err != nil || !info.IsDir() {
		return []string{name}
	}
	var files []string
	skipped := 0
	root := name + string(filepath.Separator) // so that a link to a folder is followed
	note(filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			note(fileError(path, err))
		case path == root:
		case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX":
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case entry.IsDir():
		case mayBeInterchange(path, entry):
			files = append(files, path)
		default:
			skipped++
		}
		return nil
	}))
	if skipped > 0 {
		cmd.PrintErrf("makoflow: %s: left out %s of other kinds\n", Printable(name), plural(skipped, "file"))
	}
	if len(files) == 0 {
		note(fmt.Errorf("%s: the folder holds no file to read", name))
	}
	return files
}

// otherKinds are the endings of what tends to lie beside interchanges. Going by content instead would hide
// an interchange whose start is broken.
var otherKinds = []string{
	".tmp", ".md", ".json", ".csv", ".xml", ".yaml", ".yml", ".log", ".ini", ".db", ".pdf", ".docx", ".xlsx", ".png", ".jpg",
}

func mayBeInterchange(path string, entry fs.DirEntry) bool {
	if slices.Contains(otherKinds, strings.ToLower(filepath.Ext(path))) {
		return false
	}
	if entry.Type().IsRegular() {
		return true
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular() // opening it will report the error
}

// watcher puts itself between a file and its reader, to know how far that has come.
type watcher func(name string, size int64, source io.Reader) io.Reader

func readFile(cmd *cobra.Command, watch watcher, name string, read func(io.Reader) error) error {
	source, size := cmd.InOrStdin(), int64(0)
	if name != stdinName {
		file, err := os.Open(name)
		if err != nil {
			return fileError(name, err)
		}
		defer func() { _ = file.Close() }() // nothing was written
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
		source = file
	}
	maxUnpacked, err := cmd.Flags().GetUint32(maxUnpackedFlag)
	if err != nil {
		maxUnpacked = defaultMaxUnpacked
	}
	err = read(unpack.Reader(watch(name, size, source), int64(max(maxUnpacked, 1))<<20))
	if packed := (*unpack.Error)(nil); errors.As(err, &packed) && packed.Limit > 0 {
		err = fmt.Errorf("%w; --%s raises it", err, maxUnpackedFlag)
	}
	if err != nil {
		return fileError(name, err)
	}
	return nil
}

func fileError(name string, err error) error {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) && pathError.Path == name {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", displayName(name), err)
}

func displayName(name string) string {
	if name == stdinName {
		return "standard input"
	}
	return name
}
