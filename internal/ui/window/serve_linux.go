//go:build cgo

package window

/*
#cgo LDFLAGS: -ldl -lm
#include <stdlib.h>
#include "view_linux.h"
#include "webkit_linux.h"
*/
import "C"

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"unsafe"
)

// errUnsupported is nil where a window can be shown.
var errUnsupported error

// libraries are WebKitGTK's two builds for GTK 3, which differ only in their HTTP library. GTK 4 cannot embed.
var libraries = []string{"libwebkit2gtk-4.1.so.0", "libwebkit2gtk-4.0.so.37"}

// WebKit must run on the process's first thread, and only an init function can keep main there.
func init() {
	if len(os.Args) > 1 && os.Args[1] == Subcommand {
		runtime.LockOSThread()
	}
}

// Serve is the whole life of the process that Open starts. The main goroutine must call it.
// It returns when the view has gone. When standard input closes, it ends the process.
func Serve() error {
	input := json.NewDecoder(os.Stdin)
	var asked request
	if err := input.Decode(&asked); err != nil {
		return fmt.Errorf("only Sideband's plugin can use this command: %w", err)
	}
	syscall.CloseOnExec(replyDescriptor)
	replies := os.NewFile(replyDescriptor, "replies")

	finish := sync.OnceFunc(endChildren)
	defer finish()
	isShown := make(chan struct{})
	go func() {
		followSizes(input, isShown)
		finish()
		os.Exit(0) // the main thread may be in a dialog, or stuck in a library
	}()

	failure := show(asked)
	if err := json.NewEncoder(replies).Encode(replyFor(failure)); err != nil || failure != nil {
		return err // the parent tells the user of a failure
	}
	replies.Close()
	close(isShown)
	C.view_run()
	return nil
}

// followSizes returns when the input ends.
func followSizes(input *json.Decoder, isShown <-chan struct{}) {
	var next size
	for input.Decode(&next) == nil {
		<-isShown
		C.view_resize(pixels(next.Width), pixels(next.Height))
	}
}

// pixels limits a length to what X11 can take.
func pixels(length int) C.int { return C.int(min(max(length, 1), C.view_max_pixels)) }

func show(asked request) error {
	page, err := url.Parse(asked.URL)
	if err != nil || page.Scheme != "http" {
		return errors.New("the editor's address is not valid")
	}
	if !slices.ContainsFunc(librariesToTry(), load) {
		return ErrNoWebKit
	}
	// The view keeps both strings for as long as the process lives.
	address, root := C.CString(asked.URL), C.CString("http://"+page.Host+"/")
	if reason := C.view_open(C.ulong(asked.Parent), pixels(asked.Size.Width), pixels(asked.Size.Height), address, root); reason != nil {
		return errors.New(C.GoString(reason))
	}
	return nil
}

func librariesToTry() []string {
	if named := os.Getenv(LibraryVariable); named != "" {
		return []string{named}
	}
	return libraries
}

func load(library string) bool {
	name := C.CString(library)
	defer C.free(unsafe.Pointer(name))
	return bool(C.webkit_load(name))
}
