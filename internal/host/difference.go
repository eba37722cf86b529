package host

import (
	"reflect"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// maxParameterEvents keeps one edit well within the engine's queue. An edit of more keys is compiled.
const maxParameterEvents = 256

// difference returns the commands that take an engine from one performance to
// another. Every zone of both has a place.
func difference(before, after performance.Performance) ([]byte, error) {
	commands, isAdjustment, err := adjustingCommands(before, after)
	switch {
	case isAdjustment:
	case isChoice(before, after):
		commands, err = choosingCommands(after)
	default:
		commands, err = zoneCommands(before, after)
	}
	if err != nil {
		return nil, err
	}
	if !slices.Equal(before.Tuning, after.Tuning) {
		encoded, err := performance.Performance{Tuning: after.Tuning}.Encode()
		if err != nil {
			return nil, err
		}
		commands = appendCommand(commands, setTuning, encoded)
	}
	if before.Master.GainDB != after.Master.GainDB {
		commands = appendNumber(commands, setGain, after.Master.GainDB)
	}
	if before.Master.Transpose != after.Master.Transpose {
		commands = appendNumber(commands, setTranspose, float64(after.Master.Transpose))
	}
	if before.Master.Tempo != after.Master.Tempo {
		commands = appendNumber(commands, setTempo, after.Master.Tempo)
	}
	return commands, nil
}

// zoneCommands returns the commands for the zones, the set list, the profile and the backing song.
func zoneCommands(before, after performance.Performance) ([]byte, error) {
	if err := after.Validate(); err != nil {
		return nil, err
	}
	commands, isLive := parameterCommands(before.Zones, after.Zones)
	was, is := before.Config(), after.Config()
	sameProfile := reflect.DeepEqual(was.Profile, is.Profile)
	if !isLive || !sameProfile || !sameBesidesPatches(was, is) {
		known := before
		if !sameProfile {
			known.Zones = nil // every patch is compiled again, and the child's copies lack the live edits
		}
		encoded, err := after.EncodeAfter(known)
		if err != nil {
			return nil, err
		}
		commands = appendCommand(nil, setZones, encoded)
	}
	return commands, nil
}

// parameterCommands returns false unless the zones' patches differ only in the values of live keys.
func parameterCommands(before, after []performance.Zone) (commands []byte, isLive bool) {
	if len(before) != len(after) {
		return nil, false
	}
	events := 0
	for i, z := range after {
		if z.ID != before[i].ID {
			return nil, false
		}
		keys, isLive := changedKeys(before[i].Patch, z.Patch)
		events += len(keys)
		if !isLive || events > maxParameterEvents {
			return nil, false
		}
		for _, key := range keys {
			commands = appendParameter(commands, z.ID, key, z.Patch.Number(key))
		}
	}
	return commands, true
}

// sameBesidesPatches compares the set list, the backing song and the zones, except for their patches.
func sameBesidesPatches(a, b engine.Config) bool {
	return slices.EqualFunc(a.Zones, b.Zones, playAlike) && slices.Equal(a.SetList, b.SetList) &&
		a.Backing.Song == b.Backing.Song && a.Backing.GainDB == b.Backing.GainDB
}

func playAlike(a, b engine.Zone) bool {
	return a.ID == b.ID && a.Home == b.Home && a.Drums == b.Drums && a.Cabinet == b.Cabinet &&
		slices.Equal(a.Channels, b.Channels) && slices.Equal(a.Programs, b.Programs) && slices.Equal(a.Entries, b.Entries) &&
		a.Keys == b.Keys && a.Velocities == b.Velocities && a.OnlyChannel == b.OnlyChannel && a.Input == b.Input &&
		a.Ignores == b.Ignores && a.Transpose == b.Transpose && a.GainDB == b.GainDB && a.Pan == b.Pan && a.Strip == b.Strip
}
