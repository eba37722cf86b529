package session

import (
	"bytes"
	"errors"
	"io/fs"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const maxFileBytes = 1 << 20

// A watchedFile is a file that the performance follows. The session's disk lock guards it.
type watchedFile struct {
	path        string
	stamp       library.Stamp
	seen, tried []byte // the file at the last look, and when it last counted as saved
	unreadable  error  // why the last look read nothing, or nil

	fromStart bool // it was in the user's folder at the start, and has not been saved since
	trusted   bool // its first version does not count as saved
	reloaded  bool // at least one version has been taken in
	// complaint is what the player has been told is wrong with it, until it loads again.
	complaint string
	// awaitsOthers says that the mistake may be in a file that it names.
	awaitsOthers bool
}

// saved reports whether the file has changed and then stayed the same from one
// look to the next, so that a save that is half done is not heard. The first version counts as a change, unless it is trusted.
func (f *watchedFile) saved() bool {
	contents, err := text.ReadRegularFile(f.path, maxFileBytes)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, text.ErrNotRegular) {
		f.seen = f.tried
		return false // a file that is missing is being replaced, and a pipe cannot be read twice
	}
	if f.unreadable = err; err != nil {
		contents = []byte(err.Error()) // only to tell one failure from the next
	}
	if f.trusted && f.seen == nil {
		f.tried = append([]byte{}, contents...)
	}
	if f.seen == nil || !bytes.Equal(contents, f.seen) {
		f.seen = append([]byte{}, contents...)
		return false
	}
	if !f.changing() {
		return false
	}
	f.tried = f.seen
	return true
}

// changing reports whether the last look found a version that has yet to count as saved.
func (f *watchedFile) changing() bool {
	return f.seen != nil && (f.tried == nil || !bytes.Equal(f.seen, f.tried))
}
