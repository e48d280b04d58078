// Package archive finds the files in a folder of past traffic: plain, gzipped or inside zip files,
// under any names. It judges by content only.
package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/makoflow/makoflow/internal/unpack"
)

const (
	// MaxUnpacked is the size to which one file may unpack.
	MaxUnpacked = 4 << 30
	// maxInnerZip bounds a zip inside a zip, which has to be held in memory. Deeper ones are not opened.
	maxInnerZip = 256 << 20
)

// File is one file of an archive.
type File struct {
	// Name is its path below the root. A zip counts as a folder.
	Name string
	open func() (io.ReadCloser, error)
}

// Raw calls read with the file's bytes as they are stored.
func (f File) Raw(read func(io.Reader) error) error {
	r, err := f.open()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // nothing was written
	return read(r)
}

// ErrNotEdifact says that a file is of another kind.
var ErrNotEdifact = errors.New("not EDIFACT")

// edifactStart finds UNA or UNB behind a byte order mark or filler, also in UTF-16.
var edifactStart = regexp.MustCompile(`^[^0-9A-Za-z]*U\x00?N\x00?[AB]\x00?[^0-9A-Za-z\s]`)

// Read calls read with the file's unpacked content, or returns ErrNotEdifact.
func (f File) Read(read func(io.Reader) error) error {
	return f.Raw(func(raw io.Reader) error {
		content := unpack.Reader(raw, MaxUnpacked)
		head, err := io.ReadAll(io.LimitReader(content, 256))
		if err != nil {
			return err
		}
		if !edifactStart.Match(head) {
			return ErrNotEdifact
		}
		return read(io.MultiReader(bytes.NewReader(head), content))
	})
}

// Archive is the files below a root, in lexical order.
type Archive struct {
	Files []File
	zips  []io.Closer
}

// Open lists a folder, or a single file. What cannot be opened is listed all the same, and fails when it is read.
func Open(root string) (*Archive, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, err
	}
	a := new(Archive)
	if !info.IsDir() {
		a.addPath(filepath.Base(root), root)
		return a, nil
	}
	root = filepath.Clean(root) + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(root, func(full string, entry fs.DirEntry, err error) error {
		name, _ := filepath.Rel(root, full)
		switch name = filepath.ToSlash(name); {
		case err != nil && full == root:
			return err
		case err != nil:
			a.addFailure(name, err)
		case entry.IsDir() && entry.Name() == ".git":
			return filepath.SkipDir
		case !entry.IsDir():
			a.addPath(name, full)
		}
		return nil
	})
	return a, err
}

// Close closes the zip files.
func (a *Archive) Close() {
	for _, z := range a.zips {
		_ = z.Close()
	}
}

func (a *Archive) addFailure(name string, err error) {
	a.Files = append(a.Files, File{name, func() (io.ReadCloser, error) { return nil, err }})
}

func (a *Archive) addPath(name, full string) {
	info, err := os.Stat(full)
	switch file := (File{name, func() (io.ReadCloser, error) { return os.Open(full) }}); {
	case err != nil:
		a.addFailure(name, err)
	case !info.Mode().IsRegular():
		a.addFailure(name, ErrNotEdifact) // opening a pipe would block
	case !isZip(file):
		a.Files = append(a.Files, file)
	default:
		z, err := zip.OpenReader(full)
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under those names
			a.addFailure(name, err)
			return
		}
		a.zips = append(a.zips, z)
		a.addZip(name, &z.Reader, true)
	}
}

func isZip(f File) (is bool) {
	_ = f.Raw(func(r io.Reader) error { // a failure shows when it is read
		magic := make([]byte, 4)
		_, err := io.ReadFull(r, magic)
		is = string(magic) == "PK\x03\x04"
		return err
	})
	return is
}

func (a *Archive) addZip(name string, z *zip.Reader, outer bool) {
	for _, member := range z.File {
		file := File{name + "/" + strings.ToValidUTF8(member.Name, "\uFFFD"), member.Open}
		switch {
		case member.FileInfo().IsDir(), strings.HasPrefix(member.Name, "__MACOSX/"):
		case member.UncompressedSize64 > MaxUnpacked:
			a.addFailure(file.Name, &unpack.Error{Limit: MaxUnpacked})
		case !strings.EqualFold(path.Ext(member.Name), ".zip"):
			a.Files = append(a.Files, file)
		case !outer || member.UncompressedSize64 > maxInnerZip:
			a.addFailure(file.Name, fmt.Errorf("a zip inside a zip is opened only one level deep and up to %d MiB; unpack it first",
				maxInnerZip>>20))
		default:
			if err := file.Raw(func(r io.Reader) error { return a.addInnerZip(file.Name, r) }); err != nil {
				a.addFailure(file.Name, err)
			}
		}
	}
}

func (a *Archive) addInnerZip(name string, r io.Reader) error {
	content, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	z, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	a.addZip(name, z, false)
	return nil
}
