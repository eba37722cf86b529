package web

import (
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// offeredFile describes a file to a page, which can then choose it without naming a path.
func offeredFile(path string) protocol.OfferedFile {
	return protocol.OfferedFile{ID: fmt.Sprintf("%.8x", sha256.Sum256([]byte(path))), Name: library.NameOf(path)}
}

func offeredFiles(paths []string) (files []protocol.OfferedFile) {
	for _, path := range paths {
		files = append(files, offeredFile(path))
	}
	return files
}

// offeredPath returns the one of some paths that has an ID.
func offeredPath(paths []string, id string) (string, error) {
	for _, path := range paths {
		if offeredFile(path).ID == id {
			return path, nil
		}
	}
	return "", errors.New("that file is no longer there")
}
