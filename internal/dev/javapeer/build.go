package javapeer

import (
	"context"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

//go:embed java/*.java
var sources embed.FS

// release is the oldest Java that compiles and runs the peer.
const release = 17

// quickStart gives up peak speed for a JVM that is soon ready.
var quickStart = []string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xshare:auto"}

// commandLine returns what starts the peer, after fetching and compiling what is missing.
func commandLine(ctx context.Context) ([]string, error) {
	jdk, err := findJDK(ctx)
	if err != nil {
		return nil, fmt.Errorf("no JDK %d or later is on PATH, and fetching one failed: %w", release, err)
	}
	jars, err := findJars(ctx)
	if err != nil {
		return nil, fmt.Errorf("libbctls-java is not installed, and fetching it from Debian failed: %w", err)
	}
	classes, err := compile(ctx, jdk, jars)
	if err != nil {
		return nil, err
	}
	line := append([]string{filepath.Join(jdk, "java")}, quickStart...)
	// Standard output carries the replies, so the JVM's own words must go elsewhere.
	return append(line, "-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-cp", classes+":"+jars, "Peer"), nil
}

// findJDK returns the folder with java and javac.
func findJDK(ctx context.Context) (string, error) {
	if javac, err := exec.LookPath("javac"); err == nil {
		if javac, err = filepath.EvalSymlinks(javac); err == nil && version(filepath.Dir(javac)) >= release {
			return filepath.Dir(javac), nil
		}
	}
	// Debian's JDK does not run when merely unpacked: its settings are links into /etc.
	dir, err := host.Fetch(ctx, fmt.Sprint("openjdk-", release), func(dir string) error {
		return host.Conda(ctx, dir, fmt.Sprint("openjdk=", release))
	})
	return filepath.Join(dir, "lib", "jvm", "bin"), err
}

// version reads a JDK's major version without starting it. It is 0 if unknown.
func version(bin string) int {
	text, _ := os.ReadFile(filepath.Join(bin, "..", "release")) // no file, no match
	match := regexp.MustCompile(`JAVA_VERSION="(\d+)`).FindSubmatch(text)
	if match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1])) // digits
	return major
}

// findJars returns the class path of BouncyCastle.
func findJars(ctx context.Context) (string, error) {
	if path, err := jarsBelow("/"); err == nil {
		return path, nil
	}
	root, err := host.Fetch(ctx, "bouncycastle", func(dir string) error {
		apt, err := host.NewApt(ctx, dir)
		if err != nil {
			return err
		}
		return errors.Join(apt.Unpack(ctx, []string{"libbcprov-java", "libbcutil-java", "libbctls-java"}), apt.Close())
	})
	if err != nil {
		return "", err
	}
	return jarsBelow(root)
}

func jarsBelow(root string) (string, error) {
	var jars []string
	for _, name := range []string{"bcprov.jar", "bcutil.jar", "bctls.jar"} {
		jar := filepath.Join(root, "usr", "share", "java", name)
		if _, err := os.Stat(jar); err != nil {
			return "", err
		}
		jars = append(jars, jar)
	}
	return strings.Join(jars, ":"), nil
}

// compile returns the cache's folder with the classes of exactly these sources.
func compile(ctx context.Context, jdk, jars string) (string, error) {
	names, err := fs.Glob(sources, "java/*.java")
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	for _, name := range names {
		text, err := sources.ReadFile(name)
		if err != nil {
			return "", err
		}
		hash.Write(text)
	}
	return host.Fetch(ctx, fmt.Sprintf("javapeer-%x", hash.Sum(nil)[:8]), func(dir string) error {
		if err := os.CopyFS(dir, sources); err != nil {
			return err
		}
		// Joining strings in line spares the JVM from making classes for it at each start.
		args := []string{"--release", strconv.Itoa(release), "-proc:none", "-XDstringConcat=inline", "-cp", jars, "-d", "."}
		for _, flag := range quickStart {
			args = append(args, "-J"+flag)
		}
		javac := exec.CommandContext(ctx, filepath.Join(jdk, "javac"), append(args, names...)...)
		javac.Dir = dir
		if out, err := javac.CombinedOutput(); err != nil {
			return fmt.Errorf("javac: %w: %s", err, out)
		}
		return nil
	})
}
