package session

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// setList reloads the set list, if that is the file. Reading all its sounds takes long, so it first looks for a difference.
func (r *reloading) setList(state State) {
	list := state.SetList
	if list.Path != r.path {
		return
	}
	file, err := stagefile.ParseSetList(r.path, r.contents)
	if r.fail(err) {
		return
	}
	isAlike := func(entry performance.Entry, written stagefile.Entry) bool {
		song := entry.Song
		entry.Song = nil
		return hasSong(song, r.path, written.Backing.Name) && entry == performance.Entry{
			Name: written.Name, Note: written.Note, Sound: written.Sound.Name,
			Transpose: written.Transpose, Tempo: written.Tempo, GainDB: written.GainDB, SongGainDB: written.BackingGainDB,
		}
	}
	if r.isMended || cmp.Or(file.Name, stem(r.path)) != list.Name || !slices.EqualFunc(list.Entries, file.Entries, isAlike) {
		r.readSetList(state)
	}
}

// hasSong reports whether a song, or nil, is what a set list's file names.
func hasSong(song *performance.Song, file, name string) bool {
	if song == nil || name == "" {
		return song == nil && name == ""
	}
	return takesThePlaceOf(library.PathFrom(file, name), performance.Origin{Path: song.Path})
}

func (r *reloading) readSetList(state State) {
	read, err := performance.ReadSetList(state.SetList.Path, state.SetList.Settings...)
	if r.fail(err) {
		return
	}
	r.change(func() error {
		next := r.performance.WithSetList(read)
		if err := next.Validate(); err != nil {
			return err
		}
		r.adopt(r.keepingEdited(next))
		r.updateHost()
		for _, warning := range read.Warnings {
			r.Notify(warning)
		}
		return nil
	})
}
