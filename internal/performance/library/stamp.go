package library

import (
	"io/fs"
	"os"
	"time"
)

// coarsestClock is FAT's. Two saves within this time may leave a file with one date.
const coarsestClock = 2 * time.Second

// A Stamp tells, without reading a file or a folder, that it has not changed. The zero value knows nothing.
type Stamp struct{ info fs.FileInfo }

// Renew reports whether the path may have changed since the last call.
func (st *Stamp) Renew(path string) (changed bool) {
	info, err := os.Stat(path)
	if err != nil {
		st.info = nil
		return true
	}
	old := st.info
	st.info = info
	if time.Since(info.ModTime()).Abs() < coarsestClock {
		st.info = nil
	}
	return old == nil || !os.SameFile(old, info) || old.Size() != info.Size() ||
		old.Mode() != info.Mode() || !old.ModTime().Equal(info.ModTime())
}
