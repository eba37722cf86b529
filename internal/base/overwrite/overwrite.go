// Package overwrite keeps a command from writing over a file that it reads,
// under whatever names it has the two. Package text notes every file that is
// read, and package atomicfile asks before every write, so a command is covered
// without doing anything itself. Any goroutine may call any function.
package overwrite

import (
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"sync"
)

// Stdin and Stdout name the standard streams, on systems that have no /dev too.
const (
	Stdin  = "/dev/stdin"
	Stdout = "/dev/stdout"
)

// An Error says that an output and an input are one file.
type Error struct{ Output, Input string }

func (e *Error) Error() string {
	if e.Output == Stdout {
		return fmt.Sprintf("standard output would overwrite the input %s; send it to another file", e.Input)
	}
	return fmt.Sprintf("writing %s would overwrite the input %s; choose another name", e.Output, e.Input)
}

// files holds names and not identities, since an editor gives a file a new
// identity with each save, and the system gives the old one to another file.
var files struct {
	sync.Mutex
	guarded         bool
	inputs, outputs []string
	isInput         map[string]bool // so that a library of thousands is noted quickly
}

// Guard starts to keep track. Until then everything is allowed, so a program
// that imports the synthesizer may do with its files as it likes.
//
// outputs are the files known to be written later. Reading one is refused,
// so the mistake is found before any work is done.
func Guard(outputs ...string) {
	files.Lock()
	defer files.Unlock()
	files.guarded, files.inputs, files.outputs = true, nil, outputs
	files.isInput = map[string]bool{}
}

// Protect notes that path is read. It returns an *Error if that is one of the outputs.
func Protect(path string) error {
	files.Lock()
	if files.guarded && !files.isInput[path] {
		files.isInput[path] = true
		files.inputs = append(files.inputs, path)
	}
	outputs := files.outputs
	files.Unlock()
	if output, found := find(outputs, path); found {
		return &Error{Output: output, Input: path}
	}
	return nil
}

// Check returns an *Error if path is a file that has been read.
func Check(path string) error {
	files.Lock()
	inputs := files.inputs
	files.Unlock()
	if input, found := find(inputs, path); found {
		return &Error{Output: path, Input: input}
	}
	return nil
}

// Same reports whether what is written to one name would be read from the other.
func Same(a, b string) bool {
	_, found := find([]string{a}, b)
	return found
}

// find returns the first of names that leads to the same file as path.
func find(names []string, path string) (name string, found bool) {
	if len(names) == 0 {
		return "", false
	}
	wanted, err := stat(path)
	if err != nil || !holdsData(wanted.Mode()) {
		return "", false
	}
	for _, name := range names {
		if info, err := stat(name); err == nil && os.SameFile(wanted, info) {
			return name, true
		}
	}
	return "", false
}

// holdsData is false for a terminal, a socket and /dev/null, where writing does
// not change what is read. On Windows all pipes pass for the same file.
func holdsData(mode fs.FileMode) bool {
	isPipe := mode&fs.ModeNamedPipe != 0
	return mode&(fs.ModeCharDevice|fs.ModeSocket) == 0 && (!isPipe || runtime.GOOS != "windows")
}

func stat(path string) (fs.FileInfo, error) {
	switch {
	case path == Stdin:
		return os.Stdin.Stat()
	case path == Stdout:
		return os.Stdout.Stat()
	case runtime.GOOS == "windows" && strings.HasPrefix(strings.ToLower(path), `\\.\pipe\`):
		return nil, fs.ErrInvalid // a look at it would use up its one connection
	}
	return os.Stat(path)
}
