package recall

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/folderlock"
	"github.com/sideband-synth/sideband/internal/performance"
)

// maxGrowthBytes is how much new text a head may gather, before packing, until it gets a new base.
const maxGrowthBytes = 128 << 10

var errInUse = errors.New("another Sideband is keeping its own there")

// A store writes states to a folder, which it has to itself from its first write until
// it is closed. One goroutine uses it.
type store struct {
	folder string
	lock   *os.File // nil while it does not have the folder

	base        performance.Performance
	baseName    string // "" until there is one
	leastLength int    // of changes, while nothing has changed

	// changes is latest, encoded after base. A controller's move needs no new one.
	latest  performance.Performance
	changes []byte
}

// write returns once the state would outlast a power cut. After an error the folder has the state before.
func (s *store) write(state State) error {
	if err := s.claim(); err != nil {
		return err
	}
	if err := s.follow(state.Performance); err != nil {
		return err
	}
	encoded, err := encodeHead(state, s.baseName, s.changes)
	if err != nil {
		return err
	}
	if err := writeFile(s.path(headName), encoded); err != nil {
		return err
	}
	for _, name := range basesIn(s.folder) {
		if name != s.baseName {
			_ = os.Remove(s.path(name))
		}
	}
	return nil
}

func (s *store) path(name string) string { return filepath.Join(s.folder, name) }

// claim takes the folder, or takes it again if it has been cleared since the last write.
func (s *store) claim() (err error) {
	if s.lock != nil && s.baseName != "" && isFile(s.path(s.baseName)) {
		return nil
	}
	s.close()
	s.baseName = ""
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	_ = atomicfile.SyncFolder(filepath.Dir(s.folder))
	if s.lock, err = folderlock.Try(s.folder); errors.Is(err, folderlock.ErrHeld) {
		return errInUse
	} else if err != nil {
		return err
	}
	for _, name := range append(basesIn(s.folder), headName) {
		if info, err := os.Lstat(s.path(name)); err == nil && info.IsDir() { // which no rename replaces
			_, err = setAside(s.folder)
			return err
		}
	}
	return nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// follow brings changes up to a performance, on a new base if the old one is too far behind.
func (s *store) follow(p performance.Performance) error {
	if s.baseName == "" {
		return s.rebase(p)
	}
	if reflect.DeepEqual(p, s.latest) {
		return nil
	}
	changes, err := p.EncodeAfter(s.base)
	if err != nil {
		return err
	}
	if len(changes) > s.leastLength+maxGrowthBytes {
		return s.rebase(p)
	}
	s.latest, s.changes = p, changes
	return nil
}

func (s *store) rebase(p performance.Performance) error {
	whole, err := p.Encode()
	if err != nil {
		return err
	}
	changes, err := p.EncodeAfter(p)
	if err != nil {
		return err
	}
	name := baseName(whole)
	if err := writeFile(s.path(name), whole); err != nil {
		return err
	}
	s.base, s.baseName, s.leastLength = p, name, len(changes)
	s.latest, s.changes = p, changes
	return nil
}

func (s *store) close() {
	if s.lock != nil {
		_ = s.lock.Close()
		s.lock = nil
	}
}
