// Package transport moves files between makoflow and the gateways of its partners.
package transport

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/google/uuid"
)

// File is a sealed interchange on its way out.
type File struct {
	ID               string // the same for every attempt at one delivery
	Name             string // the market's file name
	Sender, Receiver string
	Size             int64
	Content          io.Reader
	// Interchange and Round are the parts of ID. A file that is resent has a new round.
	Interchange uuid.UUID
	Round       int
	// HandedOver is when Deliver was called. A transport that knows better when the file has left corrects it.
	HandedOver *time.Time
}

// Transport hands files to a partner's gateway. After a crash it may be handed a file again.
type Transport interface {
	Deliver(ctx context.Context, f File) error
}

// Folder delivers into a folder that a gateway empties. A file appears whole or not at all.
type Folder string

// Deliver writes the file under a hidden name, and renames it once it is on disk.
func (dir Folder) Deliver(_ context.Context, f File) error {
	if dir == "" {
		return texts.T("delivery.no_transport").Err()
	}
	if filepath.Base(f.Name) != f.Name {
		return texts.T("delivery.no_file_name").With("name", f.Name).Err()
	}
	if err := os.MkdirAll(string(dir), 0o750); err != nil {
		return err
	}
	temp, err := os.CreateTemp(string(dir), "."+f.Name+".*.tmp")
	if err != nil {
		return err
	}
	_, err = io.Copy(temp, f.Content)
	if err = errors.Join(err, temp.Chmod(0o640), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), filepath.Join(string(dir), f.Name))
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	folder, err := os.Open(string(dir))
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}
