package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

const (
	middleC = 60
	octave  = 12
	// A piano's keys are those that most players can reach.
	lowestPianoKey, highestPianoKey = 21, 108
)

// SplitZone is AddZone for a sound with keys of its own: a free stretch of an
// octave or more, or else the lower keys of the given zone and of those layered with it.
func (s *Session) SplitZone(id engine.ZoneID, patchName string) (engine.ZoneID, error) {
	return s.addZone(id, patchName, splitOff)
}

// LayerZone is AddZone for a sound that has the given zone's keys.
func (s *Session) LayerZone(id engine.ZoneID, patchName string) (engine.ZoneID, error) {
	return s.addZone(id, patchName, func(_ []stagefile.Zone, from stagefile.Zone) ([2]int, error) { return from.Keys, nil })
}

// A placing returns the keys of a zone that joins others, and may take those from them. from is the one that it was asked for beside.
type placing func(others []stagefile.Zone, from stagefile.Zone) (keys [2]int, err error)

func splitOff(others []stagefile.Zone, from stagefile.Zone) ([2]int, error) {
	if free := widestFreeKeys(others); playableKeys(free) >= octave {
		return free, nil
	}
	low, high := max(from.Keys[0], lowestPianoKey), min(from.Keys[1], highestPianoKey)
	if low >= high {
		return [2]int{}, errors.New("that zone has too few keys to split; widen it first")
	}
	point := (low + high + 1) / 2
	if nearestC := (point + octave/2) / octave * octave; low+octave <= middleC && middleC+octave <= high {
		point = middleC
	} else if low < nearestC && nearestC < high {
		point = nearestC
	}
	for i := range others {
		if keys := &others[i].Keys; keys[0] == from.Keys[0] && keys[1] >= point {
			keys[0] = point
		}
	}
	return [2]int{from.Keys[0], point - 1}, nil
}

// widestFreeKeys returns the run of keys that no zone has and that is longest on a piano. It is empty if there is none.
func widestFreeKeys(zones []stagefile.Zone) [2]int {
	widest, first := [2]int{0, -1}, 0
	for key := range midi.Keys {
		if slices.ContainsFunc(zones, func(z stagefile.Zone) bool { return z.Keys[0] <= key && key <= z.Keys[1] }) {
			first = key + 1
		} else if run := [2]int{first, key}; playableKeys(run) >= playableKeys(widest) {
			widest = run
		}
	}
	return widest
}

func playableKeys(keys [2]int) int {
	return max(min(keys[1], highestPianoKey)-max(keys[0], lowestPianoKey)+1, 0)
}
