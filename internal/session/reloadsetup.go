package session

import (
	"reflect"
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// wholeSetups reloads the setups that are the file or have it within them, and the sounds whose file has changed its kind.
func (r *reloading) wholeSetups(state State) {
	outdated := map[performance.SetupID]bool{}
	if r.kind == stagefile.KindSetup {
		for _, zone := range zonesOfFile(state, r.path) {
			if outdated[zone.Setup] = true; zone.Setup == 0 {
				r.changeKind(soundOf(&zone.Zone), zone.Origin)
			}
		}
	}
	parse := sync.OnceValues(func() (stagefile.Setup, error) { return stagefile.ParseSetup(r.path, r.contents) })
	for _, setup := range state.Setups {
		switch {
		case setup.Origin.Path == r.path && r.kind != stagefile.KindSetup:
			r.changeKind(soundID{setup: setup.ID}, setup.Origin)
		case setup.Origin.Path == r.path:
			if file, err := parse(); !r.fail(err) && !file.Equal(setup.Saved) {
				r.ownFile(setup.Setup)
			}
			r.reloaded = r.reloaded || r.isMended
		case outdated[setup.ID] || slices.Contains(setup.Nested, r.path):
			r.within(state, setup.Setup)
			r.reloaded = r.reloaded || r.isMended
		}
	}
}

// ownFile gives a setup the version that its file has now.
func (r *reloading) ownFile(setup performance.Setup) {
	sound, err := r.read(setup.Origin)
	if r.fail(err) || !sound.IsSetup() { // a file that has changed again is reloaded again
		return
	}
	r.remake(setup.ID, sound, true)
}

// within follows a change in what a setup names. The setup keeps its own unsaved edits.
func (r *reloading) within(state State, setup performance.Setup) {
	sound, err := r.resolve(setup)
	if r.fail(err) {
		return
	}
	if !slices.Equal(sound.Nested, setup.Nested) || !slices.EqualFunc(state.ZonesOf(setup.ID), sound.Zones, isWrittenAlike) {
		r.remake(setup.ID, sound, false)
	}
}

// isWrittenAlike reports whether a zone is still what its setups make it. Its patch follows a file of its own.
func isWrittenAlike(old Zone, fresh performance.Zone) bool {
	return reflect.DeepEqual(copyOf(old.Zone, stagefile.Position{}), copyOf(fresh, stagefile.Position{})) &&
		sameSource(old.Origin, fresh.Origin) && slices.Equal(old.Origin.Settings, fresh.Origin.Settings)
}

// remake plays a setup as it has been read, and leaves what that replaces one undo away.
func (r *reloading) remake(id performance.SetupID, sound performance.Sound, isOwnFile bool) {
	r.change(func() error {
		setup, ok := r.performance.Setup(id)
		if !ok {
			return ErrNoSetup
		}
		d := r.setups[id]
		losesEdits := isOwnFile && d.edited
		if r.keepsEdits(losesEdits, setupName(setup)) {
			return errKept
		}
		before, err := r.remakeSetupBy(r.replaceSaved, setup, sound)
		if err != nil {
			return err
		}
		if losesEdits = losesEdits || !before.Equal(setup.File); losesEdits {
			r.tellOfLostEdits(soundID{setup: id}, setupName(setup), "that setup")
		}
		if isOwnFile || losesEdits {
			d.remember(before)
		}
		if isOwnFile {
			d.saved = sound.Setup
			d.refresh(sound.Setup)
		}
		return nil
	})
}

// changeKind puts a setup in the places of a patch whose file it now has, or a patch in those of a setup.
func (r *reloading) changeKind(old soundID, origin performance.Origin) {
	sound, err := r.read(origin)
	if r.fail(err) {
		return
	}
	r.change(func() error {
		zones := zonesOfSound(r.performance, old)
		if len(zones) == 0 {
			return ErrNoZone
		}
		next, added := inPlaceOf(r.performance, zones, sound)
		if err := next.Validate(); err != nil {
			return err
		}
		r.onTrial[added] = r.onTrial[old]
		r.adopt(r.keepingEdited(next))
		r.detach(old)
		r.updateHost()
		return nil
	})
}

// inPlaceOf returns a performance in which a sound has taken over from another's zones.
func inPlaceOf(p performance.Performance, old []performance.Zone, sound performance.Sound) (performance.Performance, soundID) {
	places := old[0]
	if setup, _ := p.Setup(places.Setup); setup.Part != 0 {
		places.Channels = []int{setup.Part}
	}
	p, ids := p.AddSound(sound)
	first, _ := p.Zone(ids[0])
	p = p.Replace(placedAs(first, places))
	if setup, ok := p.Setup(first.Setup); ok {
		setup.Part = partOf(places)
		p = withSetup(p, setup).ReplaceSetup(setup.ID, sound) // which places the other zones as the first
	}
	for _, zone := range old {
		p = p.Remove(zone.ID)
	}
	return p, soundOf(&first)
}

// detach has a sound that was kept for its edits follow its file no more.
func (r *reloading) detach(id soundID) {
	if setup, ok := r.performance.Setup(id.setup); ok {
		setup.File = withWholePaths(setup.File, setup.Origin.Path)
		setup.File.Name, setup.Origin.Path = setupName(setup), ""
		r.performance = withSetup(r.performance, setup)
		r.setups[setup.ID].refresh(setup.File)
	}
	if zone, ok := r.performance.Zone(id.zone); ok {
		zone.Origin = performance.Origin{}
		r.performance = r.performance.Replace(zone)
	}
}

// namesakes gives a new file of the player's its place in the setups and the set list that name the factory's sound of that name.
func (r *reloading) namesakes(state State) {
	factory, ok := library.Entry{Name: stem(r.path)}.Factory()
	if !ok || !inUserFolder(r.path) || !r.isFirst && !r.isMended {
		return
	}
	outdated := map[performance.SetupID]bool{}
	for i := range state.Zones {
		if z := &state.Zones[i]; z.Origin.Factory == factory.Name {
			outdated[z.Setup] = true
		}
	}
	for _, setup := range state.Setups {
		if outdated[setup.ID] {
			r.within(state, setup.Setup)
		}
	}
	r.renewEntries(*r.published.Load(), factory.Name)
}
