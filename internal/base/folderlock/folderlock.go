// Package folderlock lets one program at a time change what a folder holds.
package folderlock

import (
	"errors"
	"os"
	"time"
)

// ErrHeld says that another has the lock.
var ErrHeld = errors.New("another Sideband is writing there")

// Wait is [Try] that waits a while for another to let go.
func Wait(folder string, patience time.Duration) (*os.File, error) {
	const pause = 5 * time.Millisecond
	for start := time.Now(); ; time.Sleep(pause) {
		if file, err := Try(folder); !errors.Is(err, ErrHeld) || time.Since(start) > patience {
			return file, err
		}
	}
}
