package publish

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// The tests here kill processes, fill disks and change users in earnest. What
// would disturb the test's own process is done by a child, in one of these roles.
var roles = map[string]func(dir string) error{
	"publish for ever": func(dir string) error {
		editions := [][]File{edition("b", large), edition("a", large)}
		fmt.Println("started")
		for i := range 10000 {
			if err := publishTo(dir, editions[i%2]); err != nil {
				return err
			}
		}
		return errors.New("was not killed")
	},
	"limit the file size": func(dir string) error {
		// All but the last file fit.
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: large * 3 / 2, Max: large * 3 / 2}); err != nil {
			return err
		}
		return publishTo(dir, edition("b", large))
	},
	"fill a disk": func(dir string) error {
		// Room for the old report and three files of the new.
		if err := syscall.Mount("none", dir, "tmpfs", 0, fmt.Sprint("size=", large*9)); err != nil {
			return fmt.Errorf("cannot mount: %w", err)
		}
		if err := publishTo(dir, edition("a", large)); err != nil {
			return err
		}
		err := publishTo(dir, edition("b", large))
		// The disk goes with this process, so what is on it is copied out.
		return errors.Join(err, os.CopyFS(dir+"-copy", os.DirFS(dir)))
	},
}

const large = 100_000

func TestMain(m *testing.M) {
	role, ok := roles[os.Getenv("PUBLISH_ROLE")]
	if !ok {
		os.Exit(m.Run())
	}
	err := role(os.Args[1])
	fmt.Println("full:", IsFull(err), err)
}

func child(role, dir string) *exec.Cmd {
	cmd := exec.Command("/proc/self/exe", dir)
	cmd.Env = append(os.Environ(), "PUBLISH_ROLE="+role)
	return cmd
}

func TestAKillLeavesWholeFilesAndNoLock(t *testing.T) {
	dir := t.TempDir()
	a, b := published(t, edition("a", large)), published(t, edition("b", large))
	must(t, publishTo(dir, edition("a", large)))
	caught := 0
	for kill := 0; kill < 30 || caught == 0 && kill < 300; kill++ {
		cmd := child("publish for ever", dir)
		out, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		bufio.NewReader(out).ReadString('\n')
		time.Sleep(time.Duration(kill%30) * 400 * time.Microsecond)
		must(t, cmd.Process.Kill())
		if cmd.Wait() == nil {
			t.Fatal("the child stopped by itself")
		}
		got := contents(t, dir)
		for name := range a {
			if got[name] != a[name] && got[name] != b[name] {
				t.Fatalf("after kill %d, %s is neither edition", kill, name)
			}
		}
		if len(got) > len(a) {
			caught++
		}
		must(t, publishTo(dir, edition("a", large)))
		wantContents(t, dir, a)
	}
	if caught == 0 {
		t.Error("no kill came while files were staged")
	}
}

func TestAFileSizeLimitReplacesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, publishTo(dir, edition("a", large)))
	before := contents(t, dir)
	if out, err := child("limit the file size", dir).CombinedOutput(); !strings.HasPrefix(string(out), "full: true write "+dir+"/report.pdf") {
		t.Errorf("got %s, %v", out, err)
	}
	wantContents(t, dir, before)
}

func TestAFullDiskReplacesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "disk")
	must(t, os.Mkdir(dir, 0o777))
	cmd := child("fill a disk", dir)
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil || strings.Contains(string(out), "cannot mount") {
		t.Skipf("this machine lets no test mount a small disk of its own: %s %v", out, err)
	}
	// The files are written side by side, so any of them may meet the end of the disk.
	if !regexp.MustCompile(`^full: true write ` + regexp.QuoteMeta(dir) + `/(report\.(pdf|xlsx|json)|figures/a\.svg):`).Match(out) {
		t.Errorf("got %s, %v", out, err)
	}
	wantContents(t, dir+"-copy", published(t, edition("a", large)))
}

func TestTheUmaskDecidesTheModes(t *testing.T) {
	for _, umask := range []fs.FileMode{0o002, 0o077} {
		dir := filepath.Join(t.TempDir(), "new")
		old := syscall.Umask(int(umask))
		err := publishTo(dir, edition("a", 1))
		syscall.Umask(old)
		must(t, err)
		for name, mode := range map[string]fs.FileMode{".": 0o777, "figures": 0o777, "report.pdf": 0o666, "figures/a.svg": 0o666} {
			info, err := os.Stat(filepath.Join(dir, name))
			must(t, err)
			if got := info.Mode().Perm(); got != mode&^umask {
				t.Errorf("with umask %03o, %s has mode %03o", umask, name, got)
			}
		}
	}
}

func TestLinksLeadNowhere(t *testing.T) {
	const leftover = ".fleetlife-AAAAAAAAAAAAAAAAAAAAAAAAAA.tmp"
	for _, c := range []struct {
		link         func(target, name string) error
		name, target string
		want         error
	}{
		{os.Symlink, "report.pdf", "report.pdf", ErrLink},
		{os.Symlink, "report.pdf", "absent", ErrLink},
		{os.Symlink, "figures", "figures", ErrLink},
		{os.Symlink, "lives.csv", "notes", nil},
		{os.Symlink, leftover, "notes", nil},
		{os.Symlink, leftover, "figures", nil},
		{os.Link, leftover, "notes", nil},
		{os.Link, "report.pdf", "report.pdf", nil},
		{os.Link, "report.pdf", "notes", ErrForeign},
		{func(_, name string) error { return syscall.Mkfifo(name, 0o666) }, "report.json", "a pipe", ErrForeign},
	} {
		dir, theirs := t.TempDir(), t.TempDir()
		must(t, publishTo(theirs, edition("a", 1)))
		must(t, os.WriteFile(filepath.Join(theirs, "notes"), []byte("mine"), 0o666))
		before := contents(t, theirs)
		must(t, c.link(filepath.Join(theirs, c.target), filepath.Join(dir, c.name)))
		if err := publishTo(dir, edition("b", 1)); !errors.Is(err, c.want) {
			t.Errorf("%s to %s: got %v, want %v", c.name, c.target, err, c.want)
		}
		wantContents(t, theirs, before)
		if c.want != nil {
			wantNames(t, dir, c.name)
		}
	}
}

func TestOnlyOnesOwnLinkLeadsToTheFolder(t *testing.T) {
	dir, link := t.TempDir(), filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(dir, link))
	must(t, publishTo(link, edition("a", 1)))
	if err := os.Lchown(link, firstUser, firstUser); err != nil {
		t.Skip("only root can give a link to another user")
	}
	before := contents(t, dir)
	for _, path := range []string{link, filepath.Join(link, "2026-03")} {
		if err := publishTo(path, edition("b", 1)); !errors.Is(err, ErrLink) {
			t.Errorf("%s: %v", path, err)
		}
	}
	wantContents(t, dir, before)
}

// Two ordinary users, who need no accounts.
const firstUser, secondUser = 61001, 61002

// as does something as an ordinary user, on every thread.
func as(t *testing.T, user int, do func() error) error {
	t.Helper()
	if os.Geteuid() != 0 || syscall.Seteuid(user) != nil {
		t.Skip("only root can act as another user")
	}
	defer func() { must(t, syscall.Seteuid(0)) }()
	return do()
}

// sharedFolder makes a folder that other users can reach.
func sharedFolder(t *testing.T, mode fs.FileMode) string {
	dir, err := os.MkdirTemp("/tmp", "shared")
	must(t, err)
	must(t, os.Chmod(dir, mode))
	t.Cleanup(func() { os.RemoveAll(dir) })
	umask := syscall.Umask(0o022)
	t.Cleanup(func() { syscall.Umask(umask) })
	return dir
}

func TestAFolderThatCannotBeWrittenIsFoundAtOnce(t *testing.T) {
	dir := sharedFolder(t, 0o555)
	open := func() error {
		_, err := Open(dir)
		return err
	}
	var err error
	if os.Geteuid() == 0 {
		err = as(t, firstUser, open)
	} else {
		err = open()
	}
	if !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v", err)
	}
}

func TestUsersShareAFolder(t *testing.T) {
	dir := sharedFolder(t, 0o777)
	first, second := edition("a", 1)[:2], edition("b", 1)[:2]
	var held *Folder
	must(t, as(t, firstUser, func() (err error) {
		if held, err = Open(dir); err != nil {
			return err
		}
		_, err = stage(held.root, Holding("", []byte("left by a killed run")).Write)
		return errors.Join(err, held.Publish(first, nil))
	}))
	if err := as(t, secondUser, func() error { return publishTo(dir, second) }); !errors.Is(err, ErrBusy) {
		t.Errorf("while the first user holds the folder: %v", err)
	}
	held.Close()
	must(t, as(t, secondUser, func() error { return publishTo(dir, second) }))
	wantContents(t, dir, published(t, second))
}

func TestInAStickyFolderOneFileOfAnothersStopsAll(t *testing.T) {
	dir := sharedFolder(t, 0o777|fs.ModeSticky)
	must(t, as(t, secondUser, func() error { return publishTo(dir, edition("a", 1)[:1]) }))
	must(t, as(t, firstUser, func() error { return publishTo(dir, edition("a", 1)[1:2]) }))
	before := contents(t, dir)
	if err := as(t, secondUser, func() error { return publishTo(dir, edition("b", 1)) }); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, and the files %q", err, slices.Sorted(maps.Keys(contents(t, dir))))
	}
	wantContents(t, dir, before)
}
