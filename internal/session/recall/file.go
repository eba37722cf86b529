package recall

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
)

const (
	maxFileBytes = 192 << 20 // packed or not; twice the limit of a performance
	// draftName is always the same, so that power cuts leave no heap of drafts.
	draftName = "draft"
)

// readFile returns what a file holds once it is unpacked. Errors start with the path.
func readFile(path string) ([]byte, error) {
	packed, err := text.ReadRegularFile(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	data, err := unpack(packed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func unpack(packed []byte) (data []byte, err error) {
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(unpacker, maxFileBytes+1))
	}
	if err != nil || len(data) > maxFileBytes {
		return nil, errDamaged
	}
	return data, nil
}

// writeFile replaces a file all at once, and returns when the file and its name would outlast
// a power cut. It leaves a file alone that holds the data already. The caller has the folder's lock.
//
// Package atomicfile is for the user's files: it waits for the reader of a FIFO.
func writeFile(path string, data []byte) error {
	if there, err := readFile(path); err == nil && bytes.Equal(there, data) {
		return nil
	}
	folder := filepath.Dir(path)
	draft := filepath.Join(folder, draftName)
	_ = os.RemoveAll(draft)
	err := writeDraft(draft, data)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
		return err
	}
	_ = atomicfile.SyncFolder(folder) // not every system can
	return nil
}

func writeDraft(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(pack(data))
	return errors.Join(err, file.Sync(), file.Close())
}

func pack(data []byte) []byte {
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // the level is valid, and a buffer never fails
	_, _ = packer.Write(data)
	_ = packer.Close()
	return packed.Bytes()
}

// basesIn names the bases in a folder.
func basesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if basePattern.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}
