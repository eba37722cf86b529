package session

import (
	"bytes"
	"context"
	"fmt"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/recall"
	"github.com/sideband-synth/sideband/patch"
)

// Recall says where a session keeps its state, and what it takes up of an earlier one. The zero value does neither.
type Recall struct {
	// Folder is where the state is kept from Start on, with Command in it.
	Folder  string
	Command recall.Command
	// Resumed is nil, or the state that Config.Performance came from.
	Resumed *recall.State
}

// keeping is a session's part in having its state kept.
type keeping struct {
	resumed bool           // and finishResuming has yet to act
	keeper  *recall.Keeper // nil where nothing is kept
	ended   chan struct{}  // closed once nothing but Close uses the rest

	reported, resting []byte // the engine's latest snapshot, and the same with nothing held
}

// resume marks as edited what was edited in the state that is resumed. It is part of New.
func (s *Session) resume() {
	state := s.config.Recall.Resumed
	if state == nil {
		return
	}
	s.config.Recall.Resumed = nil // or its patches would never be freed
	s.kept.resting, s.kept.resumed = state.Snapshot, true
	for _, zone := range s.performance.Zones {
		if saved, ok := state.SavedPatches[zone.ID]; ok {
			d := s.drafts[zone.ID]
			d.saved = saved
			s.remember(d, saved)
			d.refresh(zone.Patch)
		}
	}
	for _, setup := range s.performance.Setups {
		if saved, ok := state.SavedSetups[setup.ID]; ok {
			d := s.setups[setup.ID]
			d.saved = saved
			d.remember(saved)
			d.refresh(setup.File)
		}
	}
	if state.SavedSetList != nil {
		s.setList.saved = *state.SavedSetList
		s.setList.refresh(s.performance)
	}
}

// startKeeping has each change kept until ctx ends.
func (s *Session) startKeeping(ctx context.Context) {
	if s.config.Recall.Folder == "" {
		return
	}
	s.kept.keeper, s.kept.ended = recall.NewKeeper(s.config.Recall.Folder, s.Notify), make(chan struct{})
	view := s.Subscribe(0)
	go func() {
		defer close(s.kept.ended)
		defer view.Close()
		for {
			if state, settled := s.recallState(); settled {
				s.kept.keeper.Keep(state)
				s.finishResuming()
			}
			select {
			case <-view.Changed():
			case <-ctx.Done():
				return
			}
		}
	}()
}

// finishResuming acts once, when the engine has reported what it plays and what its knobs have moved.
func (s *Session) finishResuming() {
	if !s.kept.resumed || s.host.Status().Snapshot == nil {
		return
	}
	s.kept.resumed = false
	s.catchUp()
	s.Notify(describeResumed(s.State()))
	s.renewFactorySounds()
}

func describeResumed(st State) string {
	zone, _ := st.Zone(st.Current)
	line := "Resumed " + st.SoundName(zone)
	if entry, ok := st.Entry(st.Status.Entry); ok && st.Status.OnSetList {
		line += " in " + entry.Name + ", entry " + st.Place()
	}
	switch unsaved := st.Unsaved(); {
	case len(unsaved) == 1:
		line += ", with unsaved edits to " + st.SoundName(unsaved[0])
	case len(unsaved) > 1:
		line += fmt.Sprintf(", with unsaved edits to %d sounds", len(unsaved))
	}
	if st.SetListEdited {
		line += "; the set list is unsaved"
	}
	return line + "."
}

// finishKeeping follows the end of the sound. It keeps even an edit that came too late for the engine.
func (s *Session) finishKeeping() {
	if s.kept.keeper == nil {
		return
	}
	<-s.kept.ended
	state, _ := s.recallState()
	s.kept.keeper.Keep(state)
	s.kept.keeper.Close()
}

// recallState returns the state to keep. Unless it is settled, its snapshot is older than its performance.
func (s *Session) recallState() (state recall.State, settled bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, settled = s.settledStatus()
	s.kept.takeSnapshot(s.host.Status().Snapshot)
	state = recall.State{
		Command: s.config.Recall.Command, Performance: s.performance, Snapshot: s.kept.resting,
		SavedPatches: map[engine.ZoneID]*patch.Patch{}, SavedSetups: map[performance.SetupID]stagefile.Setup{},
	}
	for i := range s.performance.Zones {
		zone := &s.performance.Zones[i]
		if saved := s.drafts[zone.ID].saved; saved != zone.Patch {
			state.SavedPatches[zone.ID] = saved
		}
	}
	for id, d := range s.setups {
		if d.edited {
			state.SavedSetups[id] = d.saved
		}
	}
	if s.setList.edited {
		state.SavedSetList = new(s.setList.saved)
	}
	return state, settled
}

// takeSnapshot ignores the empty snapshot of a host that has had no report.
func (k *keeping) takeSnapshot(encoded []byte) {
	var snapshot engine.Snapshot
	if bytes.Equal(encoded, k.reported) || snapshot.UnmarshalBinary(encoded) != nil {
		return
	}
	snapshot.LetGo()
	k.reported = encoded
	k.resting, _ = snapshot.AppendBinary(nil) // it never fails
}
