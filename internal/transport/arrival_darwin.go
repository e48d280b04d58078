package transport

import (
	"io/fs"
	"syscall"
	"time"
)

// arrivalTime is when the file was last written or moved. Its modification time will not do, since
// a move keeps it.
func arrivalTime(info fs.FileInfo) time.Time {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return time.Unix(stat.Ctimespec.Unix())
	}
	return info.ModTime()
}
