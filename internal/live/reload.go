package live

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// reloadInterval is how often patch files are read. Reading them, rather than
	// waiting for the system's word, works however an editor saves: in place, by
	// rename, through a link or over a network.
	reloadInterval = 150 * time.Millisecond
	maxPatchBytes  = 1 << 20
)

// A source is the file behind a patch.
type source struct {
	path     string
	settings []string
	playing  *patch.Patch // guarded by the session's mu; edits move it on

	// The watcher's own.
	loaded      []byte // the last good version, as Patch.TOML gives it
	seen, tried []byte // the file at the last look, and when it was last parsed
	broken      bool
}

// Follow reloads a patch whenever its file is saved. That holds through edits,
// and replaces whatever the patch followed before.
func (s *Session) Follow(file File) {
	p := file.Patch
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sources = slices.DeleteFunc(slices.Clone(s.sources), func(old *source) bool { return old.playing == p })
	s.sources = append(s.sources, &source{path: file.Path, settings: file.Settings, playing: p, loaded: p.TOML()})
}

// Path returns the file that a patch follows, or "".
func (s *Session) Path(p *patch.Patch) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, source := range s.sources {
		if source.playing == p {
			return source.path
		}
	}
	return ""
}

func (s *Session) watch(ctx context.Context) {
	for pause(ctx, reloadInterval) {
		s.mu.Lock()
		sources := s.sources
		s.mu.Unlock()
		for _, source := range sources {
			if source.saved() {
				s.reload(source)
			}
		}
	}
}

// saved reports whether the file has changed and then stayed the same for an
// interval, so that a save that is half done is not heard.
func (f *source) saved() bool {
	contents, err := text.ReadRegularFile(f.path, maxPatchBytes)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, text.ErrNotRegular) {
		return false // a file that is missing is being replaced, and a pipe cannot be read twice
	}
	if err != nil {
		contents = []byte(err.Error()) // only to tell one failure from the next
	}
	steady := f.seen != nil && bytes.Equal(contents, f.seen)
	f.seen = append([]byte{}, contents...)
	if !steady || f.tried != nil && bytes.Equal(contents, f.tried) {
		return false
	}
	f.tried = f.seen
	return true
}

func (f *source) load() (*patch.Patch, error) {
	p, err := patch.Load(f.path)
	if err != nil {
		return nil, err
	}
	return p.With(f.settings...)
}

func (s *Session) reload(f *source) {
	fresh, err := f.load()
	if err != nil {
		f.broken = true
		for line := range strings.Lines(err.Error()) {
			s.Notify(strings.TrimSpace(line))
		}
		s.Notify("Not reloaded; the last good version of " + f.path + " plays on.")
		return
	}
	if written := fresh.TOML(); f.broken || !bytes.Equal(written, f.loaded) {
		f.loaded, f.broken = written, false
		s.mu.Lock()
		if s.config.Reloaded != nil {
			s.config.Reloaded(f.playing, fresh)
		}
		s.edit(f.playing, fresh)
		s.mu.Unlock()
		if len(bytes.TrimSpace(f.tried)) == 0 {
			s.Notify("Reloaded " + f.path + ". It is empty, so it is a plain sine.")
		} else {
			s.Notify("Reloaded " + f.path + ".")
		}
	}
}
