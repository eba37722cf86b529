package host

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
)

// maxParameterEvents keeps one edit well within the engine's queue. An edit of more keys is compiled.
const maxParameterEvents = 256

// difference returns the commands that take an engine from one performance to
// another. Every zone of both has a place.
func difference(before, after performance.Performance) ([]byte, error) {
	if err := after.Validate(); err != nil {
		return nil, err
	}
	commands, isLive := parameterCommands(before.Zones, after.Zones)
	if !isLive {
		encoded, err := after.EncodeAfter(before)
		if err != nil {
			return nil, err
		}
		commands = appendCommand(nil, setZones, encoded)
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

// parameterCommands returns false unless the zones differ only in the values of live keys.
func parameterCommands(before, after []performance.Zone) (commands []byte, isLive bool) {
	if !slices.EqualFunc(before, after, inSamePlaces) {
		return nil, false
	}
	events := 0
	for i, z := range after {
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

func inSamePlaces(a, b performance.Zone) bool {
	return a.ID == b.ID && a.Home == b.Home && a.Drums == b.Drums && a.Keys == b.Keys && a.Cabinet == b.Cabinet &&
		slices.Equal(a.Channels, b.Channels) && slices.Equal(a.Programs, b.Programs)
}
