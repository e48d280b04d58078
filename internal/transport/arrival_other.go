//go:build !linux && !darwin

package transport

import (
	"io/fs"
	"time"
)

func arrivalTime(info fs.FileInfo) time.Time { return info.ModTime() }
