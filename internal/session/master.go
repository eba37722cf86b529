package session

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
)

// restartDelay lets a drag end before the engine is restarted for it.
const restartDelay = 300 * time.Millisecond

var errMPEChannel = errors.New("MPE gives each note a channel of its own, so it goes only with the channel all")

// SetMaster changes master fields, by settings such as "gain=-3", and has them kept. "gain=" is the default.
func (s *Session) SetMaster(settings ...string) error {
	return s.changeMaster(func(next *Settings) (changed []MasterField, err error) {
		for _, setting := range settings {
			key, typed, _ := strings.Cut(setting, "=")
			f, err := masterFieldOf(strings.ToLower(strings.TrimSpace(key)))
			if err != nil {
				return nil, err
			}
			number, err := f.parse(typed)
			if err != nil {
				return nil, err
			}
			f.set(next, number)
			changed = append(changed, f)
		}
		return changed, nil
	})
}

// StepMaster moves a master field some steps up or down, and has it kept.
func (s *Session) StepMaster(key string, steps int) error {
	const mostSteps = 1000
	f, err := masterFieldOf(key)
	if err != nil {
		return err
	}
	return s.changeMaster(func(next *Settings) ([]MasterField, error) {
		now := f.get(*next)
		if now < f.Min || now > f.Max { // a typed value moves by steps too, and does not jump into the knob's range
			f.Min, f.Max = f.limits[0], max(f.limits[1], now)
		}
		f.set(next, f.Stepped(now, min(max(steps, -mostSteps), mostSteps)))
		return []MasterField{f}, nil
	})
}

func (s *Session) changeMaster(change func(*Settings) ([]MasterField, error)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := s.Settings()
	next := before
	changed, err := change(&next)
	if err != nil {
		return err
	}
	was, is := before.Master, next.Master
	if is.MPE != was.MPE && is.Channel != 0 || is.MPE && is.Channel != was.Channel && is.Channel != 0 {
		return errMPEChannel
	}
	s.playSettings(next)
	if next.FaderDB != before.FaderDB {
		s.toHost.add(func() { s.host.SetFader(engine.Gain, next.FaderDB) })
	}
	if !is.MPE {
		s.layOutChannels(false)
	}
	if slices.ContainsFunc(changed, func(f MasterField) bool { return f.Restarts && f.get(next) != f.get(before) }) {
		s.restartSoon()
	}
	for _, f := range changed {
		s.keep(f.flag())
	}
	return nil
}

// playSettings takes the master settings and the tuning. It needs s.mu.
func (s *Session) playSettings(next Settings) {
	s.settings.change(func(now *Settings) {
		now.Master, now.FaderDB, now.Tuning, now.Hz = next.Master, next.FaderDB, next.Tuning, next.Hz
	})
	command := &s.config.Recall.Command // from which a later run makes the tuning anew
	command.Scale, command.Keymap, command.A4Hz = next.Tuning.Scale, next.Tuning.Keymap, next.Tuning.A4Hz
	s.performance.Master, s.performance.Tuning = next.Master, next.Hz
	s.updateHost()
	s.publish()
}

// restartSoon needs s.mu.
func (s *Session) restartSoon() {
	if s.settings.restart != nil {
		s.settings.restart.Stop()
	}
	s.settings.restart = time.AfterFunc(restartDelay, s.restartEngine)
}

// restartEngine gives the host an engine with the master settings that a running one cannot take.
func (s *Session) restartEngine() {
	s.settings.choosing.Lock()
	defer s.settings.choosing.Unlock()
	updated := make(chan struct{})
	s.toHost.add(func() { close(updated) })
	select {
	case <-updated:
	case <-s.host.Done():
		return
	}
	s.host.Restart()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.performance.Master.MPE { // only now, since the engine before may have heard only another channel
		s.layOutChannels(true)
	}
}

// layOutChannels sends what an MPE controller would, since a new engine takes its channels from the one before. It needs s.mu.
func (s *Session) layOutChannels(mpe bool) {
	if s.settings.laidOutForMPE == mpe {
		return
	}
	s.settings.laidOutForMPE = mpe
	const mpeZone, noParameter = 6, midi.MaxData
	members := int(switchNumber(mpe)) * (midi.Channels - 1)
	for _, move := range [][2]int{
		{midi.CCRPN, 0}, {midi.CCRPNLow, mpeZone}, {midi.CCData, members}, {midi.CCRPN, noParameter}, {midi.CCRPNLow, noParameter},
	} {
		event := engine.ControlChange(1, move[0], move[1])
		event.Source = viewSource
		s.toHost.add(func() { s.host.Send(event, time.Now()) })
	}
}

// followFader takes the levels that controllers have set. It needs s.mu, and a status that is settled.
func (s *Session) followFader(status host.Status) {
	var snapshot engine.Snapshot
	if bytes.Equal(status.Snapshot, s.settings.snapshot) || snapshot.UnmarshalBinary(status.Snapshot) != nil {
		return
	}
	s.settings.snapshot = status.Snapshot
	s.settings.change(func(now *Settings) {
		now.FaderDB, now.BackingFaderDB = snapshot.FaderDB(engine.Gain), snapshot.FaderDB(engine.BackingGain)
	})
}
