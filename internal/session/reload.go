package session

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/engine"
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

// A watchedFile is the file behind a zone. The session's disk lock guards it.
type watchedFile struct {
	path        string
	seen, tried []byte // the file at the last look, and when it was last parsed
	broken      bool
}

// watch returns nil for no path.
func watch(path string) *watchedFile {
	if path == "" {
		return nil
	}
	return &watchedFile{path: path}
}

// saved reports whether the file has changed and then stayed the same for an
// interval, so that a save that is half done is not heard.
func (f *watchedFile) saved() bool {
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

// followFiles reloads each zone whenever its file is saved, until ctx ends.
func (s *Session) followFiles(ctx context.Context) {
	for {
		select {
		case <-time.After(reloadInterval):
			s.checkFiles()
		case <-ctx.Done():
			return
		}
	}
}

// A follower is a zone that follows a file.
type follower struct {
	zone     engine.ZoneID
	file     *watchedFile
	settings []string // applied again after each reload
}

func (s *Session) followers() (all []follower) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, zone := range s.performance.Zones {
		if file := s.drafts[zone.ID].file; file != nil {
			all = append(all, follower{zone.ID, file, zone.Origin.Settings})
		}
	}
	return all
}

func (s *Session) checkFiles() {
	s.disk.Lock()
	defer s.disk.Unlock()
	var reports []string // zones that share a file share a report
	for _, f := range s.followers() {
		if !f.file.saved() {
			continue
		}
		if report := s.reload(f); !slices.Contains(reports, report) {
			reports = append(reports, report)
		}
	}
	for _, report := range reports {
		for line := range strings.Lines(report) {
			s.Notify(strings.TrimSpace(line))
		}
	}
}

// reload returns the lines that say how it went, or "" if the file holds nothing new.
func (s *Session) reload(f follower) (report string) {
	file := f.file
	fresh, err := patch.Load(file.path)
	if err == nil {
		fresh, err = fresh.With(f.settings...)
	}
	if err != nil {
		file.broken = true
		return err.Error() + "\nNot reloaded; the last good version of " + file.path + " plays on."
	}
	// A zone that has been dropped meanwhile needs no report.
	_ = s.command(f.zone, func(d *draft) error {
		if file.broken || !samePatch(fresh, d.saved) {
			s.takeReload(d, fresh)
			report = "Reloaded " + file.path + "."
		}
		return nil
	})
	file.broken = false
	if report != "" && len(bytes.TrimSpace(file.tried)) == 0 {
		report += " It is empty, so it is a plain sine."
	}
	return report
}

// takeReload puts what a saved file has replaced one undo away.
func (s *Session) takeReload(d *draft, fresh *patch.Patch) {
	if d.edited {
		s.notifyInterested(EditNotices, "The file replaced your edits to "+d.heard.Name()+"; ctrl+z brings them back.")
		d.onTrial = false // the edits now live only in its history
	}
	s.commit(d)
	s.remember(d, s.zoneOf(d).Patch)
	d.saved = fresh
	s.setPatch(d, fresh)
}
