package record

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
)

// syncPatience is how long a write waits for the one before to be safe from a power cut. On a disk
// that is slower than this it goes ahead, so that a killed program still loses less than a second.
const syncPatience = 150 * time.Millisecond

// A diskFile is the disk that is a file at a path.
type diskFile struct {
	*os.File
	path     string
	mayExist bool        // there may be a file to replace at first
	own      fs.FileInfo // of the file last put there
	syncing  chan error  // not nil while a sync has outlasted syncPatience
}

func (d *diskFile) replace(contents []byte) error {
	if there, err := os.Stat(d.path); err == nil && !d.mayExist && !os.SameFile(there, d.own) {
		return &ExistsError{d.path}
	}
	d.mayExist = false
	if err := d.close(); err != nil { // Windows cannot replace a file that is open
		return err
	}
	var err error
	if d.File, err = atomicfile.Begin(d.path, contents); err != nil {
		return err
	}
	if d.own, err = d.Stat(); err != nil {
		return err
	}
	file, folder := d.File, filepath.Dir(d.path)
	return d.patiently(func() error { return errors.Join(syncData(file), atomicfile.SyncFolder(folder)) })
}

func (d *diskFile) sync() error {
	file := d.File
	return d.patiently(func() error { return syncData(file) })
}

// patiently runs one sync at a time, and waits at most syncPatience.
func (d *diskFile) patiently(sync func() error) error {
	timeout := time.After(syncPatience)
	for started := false; ; {
		if d.syncing == nil {
			result := make(chan error, 1)
			go func() { result <- sync() }()
			d.syncing, started = result, true
		}
		select {
		case <-timeout:
			return nil
		case err := <-d.syncing:
			d.syncing = nil
			if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EIO) { // the rest say that this file cannot be synced
				return &fs.PathError{Op: "sync", Path: d.path, Err: err}
			}
			if started {
				return nil
			}
		}
	}
}

func (d *diskFile) close() error {
	file := d.File
	if file == nil {
		return nil
	}
	d.File = nil
	return file.Close()
}
