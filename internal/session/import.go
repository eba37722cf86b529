package session

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// Import copies a patch or a setup into the user's folder, under a name that nothing has, and plays it.
// The file's name is taken only as words, never as a path. It waits for the disk.
func (s *Session) Import(fileName string, contents []byte) (name string, err error) {
	fileName = text.Printable(library.BaseName(fileName))
	s.disk.Lock()
	defer s.disk.Unlock()
	path, err := library.UnusedPath(strings.TrimSuffix(fileName, ".txt"))
	if err != nil {
		return "", err
	}
	if err := checkImport(fileName, contents, path); err != nil {
		return "", err
	}
	return stem(path), s.addToLibrary(path, contents)
}

// checkImport returns the mistakes of a file that is to lie at a path.
func checkImport(fileName string, contents []byte, path string) error {
	if strings.TrimSpace(text.Decode(contents)) == "" {
		return fmt.Errorf("%s is empty", fileName)
	}
	kind := stagefile.KindOf(contents)
	if kind == stagefile.KindProfile {
		if _, err := stagefile.ParseProfile(fileName, contents); err != nil {
			kind = stagefile.KindPatch // it may be a patch that has only controls, and a mistake in one
		}
	}
	switch kind {
	case stagefile.KindPatch:
		_, err := patch.Parse(fileName, contents)
		return err
	case stagefile.KindSetup:
		return checkImportedSetup(fileName, contents, path)
	}
	return fmt.Errorf("%s is a %v; only a patch or a setup can be imported", fileName, kind)
}

// checkImportedSetup opens no file that the setup names until it knows that all are the library's.
func checkImportedSetup(fileName string, contents []byte, path string) error {
	file, err := stagefile.ParseSetup(fileName, contents)
	if err != nil {
		return err
	}
	var mistakes []error
	for _, zone := range file.Zones {
		if _, err := library.FindListed(zone.Patch.Name); err != nil {
			mistakes = append(mistakes, zone.Patch.At.Errorf("%w; import that sound first, or export the setup from the editor, which includes its patches", err))
		}
	}
	if len(mistakes) > 0 {
		return errors.Join(mistakes...)
	}
	_, err = performance.ResolveSetup(file, performance.Origin{Path: path})
	return err
}
