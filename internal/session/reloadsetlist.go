package session

import (
	"cmp"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// setList reloads the set list, if that is the file. Reading all its sounds takes long, so it first looks for a difference.
func (r *reloading) setList(state State) {
	if state.SetList.Path != r.path {
		return
	}
	file, err := stagefile.ParseSetList(r.path, r.contents)
	switch {
	case r.fail(err):
	case !isWrittenAs(file, r.path, state.SavedSetList), r.isMended && !state.SetListEdited:
		r.readSetList(state)
	case r.isMended:
		r.reloaded = true
	}
}

// isWrittenAs reports whether what a file says is a set list that has its songs' whole paths.
func isWrittenAs(file stagefile.SetList, path string, list stagefile.SetList) bool {
	return cmp.Or(file.Name, stem(path)) == list.Name &&
		sameEntries(file, list, func(written, song string) bool { return namesSong(path, written, song) })
}

// namesSong reports whether what is written in a set list's file leads to a song's path. Both are "" for no song.
func namesSong(file, written, song string) bool {
	if written == "" || song == "" {
		return written == song
	}
	return takesThePlaceOf(library.PathFrom(file, written), performance.Origin{Path: song})
}

// readSetList plays the version that the file has now, and leaves what that replaces one undo away.
func (r *reloading) readSetList(state State) {
	read, err := performance.ReadSetList(state.SetList.Path, state.SetList.Settings...)
	if r.fail(err) {
		return
	}
	r.change(func() error {
		before, d := r.setListVersion(), &r.Session.setList
		if r.keepsEdits(d.edited, "the set list "+before.Name) {
			return errKept
		}
		if err := r.takeReadSetList(read); err != nil {
			return err
		}
		if !sameEntries(before.File(), r.performance.SetList.File(), samePath) {
			if d.edited {
				r.notifyInterested(EditNotices, "The file replaced your edits to the set list "+before.Name+"; undo in the editor brings them back.")
			}
			d.history.remember(before)
		}
		d.markSaved(r.performance)
		return nil
	})
}

// renewEntries reads again the sounds of the entries that play one of the factory's. The set list keeps its unsaved edits.
func (r *reloading) renewEntries(state State, factory string) {
	r.mu.Lock()
	v := r.setListVersion()
	r.mu.Unlock()
	outdated := false
	for z, origin := range state.sounds {
		if origin.Factory == factory && len(z.Entries) > 0 {
			v.sounds[z.Entries[0]], outdated = 0, true
		}
	}
	if outdated && !r.fail(r.playSetList(v, func() {})) {
		r.reloaded = true
	}
}
