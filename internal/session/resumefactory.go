package session

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// renewFactorySounds takes up what another release has changed in the factory's sounds since a state was
// kept, as a reload does for a file. A sound that this release lacks plays on as it was kept.
func (s *Session) renewFactorySounds() {
	s.disk.Lock()
	defer s.disk.Unlock()
	r := reloading{Session: s, sounds: map[string]soundRead{}}
	r.factorySetups(*s.published.Load())
	r.factoryPatches(*s.published.Load())
	if s.published.Load().lacksFactorySound() {
		s.renumber() // whose warnings are about the player's files, and those are followed
		r.reloaded = true
	}
	if r.reloaded {
		s.Notify("The factory's sounds have changed since; the new ones play.")
	}
}

func (r *reloading) factorySetups(state State) {
	isInInnerSetup := func(z Zone) bool { return z.Name != z.WrittenName() }
	for _, setup := range state.Setups {
		if sound, ok := readFactory(setup.Origin); ok && sound.IsSetup() && !sound.Setup.Equal(setup.Saved) {
			r.remake(setup.ID, sound, true)
		} else if slices.ContainsFunc(state.ZonesOf(setup.ID), isInInnerSetup) {
			r.within(state, setup.Setup)
		}
	}
}

func (r *reloading) factoryPatches(state State) {
	type version struct {
		factory, settings string
		saved             *patch.Patch
	}
	newer := map[version]*patch.Patch{} // nil where there is none, so that a second bank never fills the memory
	var stale []Zone
	for _, zone := range state.Zones {
		kept := version{zone.Origin.Factory, strings.Join(zone.Origin.Settings, "\n"), zone.Saved}
		if _, known := newer[kept]; !known {
			newer[kept] = newerPatch(zone)
		}
		if newer[kept] != nil {
			zone.Patch = newer[kept]
			stale = append(stale, zone)
		}
	}
	if len(stale) > 0 {
		r.change(func() error { return r.takePatches(stale) })
	}
}

// newerPatch is nil unless the factory has another version of a zone's patch than the one that was loaded.
func newerPatch(zone Zone) *patch.Patch {
	sound, ok := readFactory(zone.Origin)
	if !ok || sound.IsSetup() || samePatch(sound.Zones[0].Patch, zone.Saved) {
		return nil
	}
	return sound.Zones[0].Patch
}

// readFactory is false for a sound that is not, or is no longer, the factory's.
func readFactory(origin performance.Origin) (performance.Sound, bool) {
	if origin.Factory == "" {
		return performance.Sound{}, false
	}
	sound, err := performance.ReadSound(library.Entry{Name: origin.Factory}, origin.Settings)
	return sound, err == nil
}

// lacksFactorySound reports whether there is a bank, and a sound of the factory's that no program chooses.
func (st State) lacksFactorySound() bool {
	numbered := map[string]bool{}
	for zone, origin := range st.sounds {
		if len(zone.Programs) > 0 {
			numbered[strings.ToLower(cmp.Or(origin.Factory, stem(origin.Path)))] = true
		}
	}
	return st.hasBank && slices.ContainsFunc(library.Factory(), func(e library.Entry) bool { return !numbered[e.Name] })
}
