package session

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const (
	// reloadInterval is how often the files of what is playing are read, unless an alarm covers them all and has
	// not rung. Reading them works however an editor saves: in place, by rename, through a link or over a network.
	reloadInterval = 150 * time.Millisecond
	// Every so many intervals, the other files are looked at, and read if their size or date has changed.
	surveyEvery = 7
	// Every so many intervals, a setup or a set list that does not load is tried again, since what it names may have been mended.
	retryEvery = 3 * surveyEvery
)

// watchedFiles has each file that a session follows, once. The session's disk lock guards all but doubt and stirred.
type watchedFiles struct {
	byPath map[string]*watchedFile
	lister library.Lister
	folder library.Stamp
	own    []string // the sounds in the user's folder
	// onlyLaterSaves has each file taken as it is at the first look, whatever was loaded from it.
	onlyLaterSaves bool
	// awaitsSurvey says that at the last look no file was changing, and the alarm covered those that play.
	awaitsSurvey bool
	alarm        fileAlarm
	stirred      chan struct{} // holds a token once a file may have changed, or others may be playing

	mu      sync.Mutex
	doubted map[string]bool
}

// doubt has files compared with what was loaded from them, even if they have not changed since the last look.
func (w *watchedFiles) doubt(paths ...string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.doubted == nil {
		w.doubted = map[string]bool{}
	}
	for _, path := range paths {
		w.doubted[path] = true
	}
	wake(w.stirred)
}

func (w *watchedFiles) takeDoubts() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for path := range w.doubted {
		if f := w.byPath[path]; f != nil && f.complaint == "" {
			f.tried, f.trusted = nil, false
		}
	}
	w.doubted = nil
}

// forget drops what is known of a file that the session itself has written.
func (w *watchedFiles) forget(path string) { delete(w.byPath, path) }

func (w *watchedFiles) watch(path string) *watchedFile {
	if w.byPath == nil {
		w.byPath = map[string]*watchedFile{}
	}
	if w.byPath[path] == nil {
		w.byPath[path] = &watchedFile{path: path, trusted: w.onlyLaterSaves}
	}
	return w.byPath[path]
}

// listOwn reads the user's folder again if it has changed.
func (w *watchedFiles) listOwn() {
	folder, err := library.UserFolder()
	if err != nil || !w.folder.Renew(folder) {
		return
	}
	w.own = nil
	for _, entry := range w.lister.List() {
		if entry.Path != "" {
			w.own = append(w.own, entry.Path)
		}
	}
}

// start takes note of the sounds that the user's folder has at first, whose mistakes the player has been told of.
func (w *watchedFiles) start() {
	w.listOwn()
	for _, path := range w.own {
		w.watch(path).fromStart = true
	}
}

// saved returns the files that have been saved since the last look, in order of path. It
// reads those that are playing or changing and, in a survey, any other whose stamp has changed.
func (w *watchedFiles) saved(state State, isSurvey bool) (saved []*watchedFile) {
	w.takeDoubts()
	due := state.files(state.playingSounds())
	for path := range due {
		w.watch(path)
	}
	if isSurvey {
		w.survey(state)
	}
	w.awaitsSurvey = w.alarm.cover(due) // before they are read, so that no save falls between the two
	for path, f := range w.byPath {
		if (isSurvey && f.stamp.Renew(path) || due[path] || f.changing()) && f.saved() {
			saved = append(saved, f)
		}
		w.awaitsSurvey = w.awaitsSurvey && !f.changing()
	}
	slices.SortFunc(saved, func(a, b *watchedFile) int { return strings.Compare(a.path, b.path) })
	return saved
}

// survey watches the files of the performance and of the user's folder, and no others.
func (w *watchedFiles) survey(state State) {
	w.listOwn()
	wanted := state.files(func(*Zone) bool { return true })
	for _, path := range w.own {
		wanted[path] = true
	}
	maps.DeleteFunc(w.byPath, func(path string, _ *watchedFile) bool { return !wanted[path] })
	for path := range wanted {
		w.watch(path)
	}
}

// playingSounds tells whether a zone belongs to a sound that some channel plays.
func (st State) playingSounds() func(*Zone) bool {
	var sounds []soundID
	for i := range st.Zones {
		if z := &st.Zones[i]; z.ID == st.Current || slices.Contains(st.Status.Zones[:], z.ID) {
			sounds = append(sounds, soundOf(&z.Zone))
		}
	}
	return func(z *Zone) bool { return isPart(z.Zone) || slices.Contains(sounds, soundOf(&z.Zone)) }
}

// files returns the paths of the set list, the profile, some zones and those zones' setups.
func (st State) files(wanted func(*Zone) bool) map[string]bool {
	paths := map[string]bool{st.SetList.Path: true, st.Profile.Origin.Path: true}
	setups := map[performance.SetupID]bool{}
	for i := range st.Zones {
		if z := &st.Zones[i]; wanted(z) {
			paths[z.Origin.Path], setups[z.Setup] = true, true
		}
	}
	for i := range st.Setups {
		if setup := &st.Setups[i]; setups[setup.ID] {
			paths[setup.Origin.Path] = true
			for _, path := range setup.Nested {
				paths[path] = true
			}
		}
	}
	delete(paths, "")
	return paths
}

// followFiles reloads whatever is saved, until ctx ends.
func (s *Session) followFiles(ctx context.Context) {
	s.disk.Lock()
	s.files.alarm.open(s.files.stirred)
	s.disk.Unlock()
	s.files.sleep(ctx, 1)
	for round := 0; ctx.Err() == nil; {
		intervals := 1
		if awaitsSurvey := s.checkFiles(round); awaitsSurvey {
			intervals = surveyEvery - round%surveyEvery
		}
		round += s.files.sleep(ctx, intervals)
	}
	s.disk.Lock()
	defer s.disk.Unlock()
	s.files.alarm.close()
}

// sleep lets some intervals pass, or as few as one if it is stirred, and returns how many.
func (w *watchedFiles) sleep(ctx context.Context, intervals int) int {
	began := time.Now()
	select {
	case <-time.After(time.Duration(intervals) * reloadInterval):
	case <-w.stirred:
		time.Sleep(reloadInterval - time.Since(began))
	case <-ctx.Done():
	}
	return min(int(time.Since(began)/reloadInterval), intervals)
}

func (s *Session) checkFiles(round int) (awaitsSurvey bool) {
	s.disk.Lock()
	defer s.disk.Unlock()
	state := *s.published.Load()
	state.Status = s.host.Status()
	saved := s.files.saved(state, round%surveyEvery == 0)
	for _, f := range saved {
		s.reload(f)
	}
	if round%retryEvery == 0 {
		for _, f := range s.files.byPath {
			if f.awaitsOthers && !f.changing() && !slices.Contains(saved, f) {
				s.reload(f)
			}
		}
	}
	if len(saved) > 0 {
		s.admitToBank(saved)
	}
	return s.files.awaitsSurvey
}

// admitToBank numbers the bank again if the user's folder has a sound that it lacks,
// since any file that has been saved may have mended that one.
func (s *Session) admitToBank(saved []*watchedFile) {
	state := s.published.Load()
	isMissing := func(path string) bool {
		zone := state.bySource()[source{path: path}]
		return zone == nil || len(zone.Programs) == 0
	}
	var warnings []string
	if state.hasBank && slices.ContainsFunc(s.files.own, isMissing) {
		warnings = s.renumber()
	}
	for _, f := range saved {
		isAbout := func(warning string) bool { return strings.HasPrefix(warning, f.path) }
		if i := slices.IndexFunc(warnings, isAbout); i >= 0 && !f.fromStart && f.complaint == "" && isMissing(f.path) {
			s.Notify(warnings[i])
		}
		f.fromStart = false
	}
}
