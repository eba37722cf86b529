package record

import (
	"errors"
	"fmt"
	"io/fs"
	"sync/atomic"
	"time"
)

// patience is how long Stop waits for the disk.
const patience = time.Second

// A writing is the goroutine that writes one file of a take.
type writing struct {
	path string
	// done is closed, and closeErr set, when it has finished or failed.
	done     chan struct{}
	closeErr error
	// whole says that the file has all of the take, though it may not be closed.
	whole atomic.Bool
}

func (w *writing) ended() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

func (w *writing) await() error {
	select {
	case <-w.done:
		return w.closeErr
	case <-time.After(patience):
		if w.whole.Load() {
			return nil
		}
		return fmt.Errorf("the disk is slow, and the end of %s is not on it yet", w.path)
	}
}

// failureNotice tells the player why a file of the take has ended.
func failureNotice(path string, err error) string {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot write %s: %w", path, cause.Err)
	}
	return fmt.Sprintf("Recording stopped: %v. What was written is kept.", err)
}
