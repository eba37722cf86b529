//go:build unix

package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func draft(t *testing.T, path, content string) *File {
	t.Helper()
	f, err := Create(path)
	must(t, err)
	_, err = f.Write([]byte(content))
	must(t, err)
	return f
}

func expect(t *testing.T, path, content string, filesInFolder int) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	files, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != content || len(files) != filesInFolder {
		t.Errorf("got %q among %v; want %q among %d files", got, files, content, filesInFolder)
	}
}

func TestOnlyACommitReplacesTheFileAndItKeepsItsPermissions(t *testing.T) {
	path := filepath.Join(t.TempDir(), strings.Repeat("n", 255))
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	draft(t, path, "abandoned").Discard()
	expect(t, path, "old", 1)

	f := draft(t, path, "new take")
	must(t, f.Rewrite([]byte("NEW")))
	must(t, f.Commit())
	expect(t, path, "NEW take", 1)
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestALinkStaysALinkEvenIfItDangles(t *testing.T) {
	folder := t.TempDir()
	link := filepath.Join(folder, "link")
	must(t, os.Symlink("target", link))
	for _, content := range []string{"first", "second"} {
		must(t, draft(t, link, content).Commit())
		expect(t, filepath.Join(folder, "target"), content, 2)
	}
}

func TestAFIFOIsWrittenThrough(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o600))
	got := make(chan []byte)
	go func() {
		data, _ := os.ReadFile(path)
		got <- data
	}()
	f := draft(t, path, "sound")
	must(t, f.Rewrite([]byte("S")))
	must(t, f.Commit())
	if data := <-got; string(data) != "sound" {
		t.Errorf("the reader got %q", data)
	}
	if info, _ := os.Stat(path); info.Mode().IsRegular() {
		t.Error("the FIFO was replaced")
	}
}

func TestARefusalNamesThePathGiven(t *testing.T) {
	folder := t.TempDir()
	paths := []string{folder, filepath.Join(folder, "missing", "out.wav")}
	if os.Getuid() != 0 { // root may write anything
		paths = append(paths, filepath.Join(folder, "protected"))
		must(t, os.WriteFile(paths[2], nil, 0o400))
	}
	for _, path := range paths {
		if _, err := Create(path); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
