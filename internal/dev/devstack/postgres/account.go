package postgres

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
)

// account is the user that Postgres runs as. That is our own, except for root,
// which Postgres refuses.
type account struct {
	other *syscall.Credential // nil for our own
}

func findAccount() account {
	if os.Geteuid() != 0 {
		return account{}
	}
	for _, name := range []string{"postgres", "nobody"} {
		u, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, uidErr := strconv.ParseInt(u.Uid, 10, 64) // negative on macOS
		gid, gidErr := strconv.ParseInt(u.Gid, 10, 64)
		if uidErr == nil && gidErr == nil && uid != 0 {
			return account{&syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}
		}
	}
	return account{&syscall.Credential{Uid: 65534, Gid: 65534}}
}

// command prepares one of Postgres's programs. It gets none of the user's PG*
// settings, and a process group of its own, so that Ctrl-C does not stop the
// database ahead of its clients.
func (a account) command(ctx context.Context, in installation, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, filepath.Join(in.bin, program), args...)
	cmd.Dir = "/"
	cmd.Env = []string{"PATH=/usr/bin:/bin", "LC_ALL=C", "TZ=UTC"}
	if in.libraryPath != "" {
		cmd.Env = append(cmd.Env, in.libraryPath)
	} else if path, ok := os.LookupEnv("LD_LIBRARY_PATH"); ok {
		cmd.Env = append(cmd.Env, "LD_LIBRARY_PATH="+path)
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: a.other, Setpgid: true}
	return cmd
}

// own hands a folder and all in it to the account.
func (a account) own(dir string) error {
	if a.other == nil {
		return nil
	}
	info, err := os.Stat(dir)
	if err != nil {
		return err
	}
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Uid == a.other.Uid {
		return nil
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	give := func(path string) error { return root.Lchown(path, int(a.other.Uid), int(a.other.Gid)) }
	err = fs.WalkDir(root.FS(), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		return give(path)
	})
	if err != nil {
		return err
	}
	return give(".") // last, since it marks the work as done
}

// enter returns the path by which cmd reaches dir, and a function to call once
// cmd has started.
//
// Another account may not pass through private parents, such as root's home.
// On Linux it gets the open folder instead, and reaches it through /proc, so
// that no permission of any parent has to change.
func (a account) enter(cmd *exec.Cmd, dir string) (path string, done func(), err error) {
	if a.other == nil {
		return dir, func() {}, nil
	}
	if runtime.GOOS != "linux" {
		return "", nil, fmt.Errorf("Postgres does not run as root on %s: run this as an ordinary user", runtime.GOOS)
	}
	f, err := os.Open(dir)
	if err != nil {
		return "", nil, err
	}
	cmd.ExtraFiles = append(cmd.ExtraFiles, f)
	return fmt.Sprintf("/proc/self/fd/%d", 2+len(cmd.ExtraFiles)), func() { f.Close() }, nil
}
