package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// floodFrames is how close together controller moves must come to be merged.
	floodFrames = 128
	// floodCommands is how many must be waiting before any is merged.
	floodCommands = 4
	// floodSearch bounds the search for a move to merge with.
	floodSearch = 64
)

// addsToFlood is false for MIDI clock, which comes all the time.
func (e Event) addsToFlood() bool { return !midi.IsTiming(e.Status) }

func isFlood(waiting []command) bool {
	count := 0
	for i := range min(len(waiting), floodSearch) {
		if waiting[i].addsToFlood() {
			count++
		}
	}
	return count >= floodCommands
}

// merge thins a flood of controllers, given the commands that come before a new one.
//
// Every voice's buffer is split at each event. So a controller move within 128 frames of
// the previous event takes that event's frame, and the buffer is split once. If its
// controller has already moved on that frame, it replaces that move, and merge returns
// true. It never does so across any other message, nor across the middle of the
// controller's travel, where the controller may be a switch.
func merge(before []command, c *command, now int64) bool {
	if !c.isMove() {
		return false
	}
	previous := now
	if len(before) > 0 {
		previous = before[len(before)-1].Frame
	}
	if c.Frame-previous >= floodFrames {
		return false
	}
	c.Frame = previous
	before = before[max(len(before)-floodSearch, 0):]
	for i := range slices.Backward(before) {
		earlier := &before[i]
		if !earlier.isMove() || earlier.Frame != previous {
			break
		}
		if earlier.Status == c.Status && earlier.Port == c.Port && earlier.controller() == c.controller() {
			if earlier.Source != c.Source || midi.IsDown(earlier.position()) != midi.IsDown(c.position()) {
				break
			}
			earlier.Data1, earlier.Data2 = c.Data1, c.Data2
			earlier.merged++
			return true
		}
	}
	return false
}

// isMove reports whether only the latest of such events matters.
func (e Event) isMove() bool {
	switch e.kind() {
	case midi.Bend, midi.Pressure, midi.KeyPressure:
		return true
	case midi.Control:
		return isContinuous(e.Data1)
	default:
		return false
	}
}

// isContinuous is false for the controllers whose every message counts.
func isContinuous(controller byte) bool {
	switch {
	case controller == midi.CCBank, controller == midi.CCBankLow, midi.IsParameterEntry(controller),
		controller >= midi.CCSustain && controller <= midi.CCHold2,
		controller >= ccHammond && controller <= midi.CCGlideFrom,
		controller >= midi.CCSoundOff:
		return false
	default:
		return true
	}
}

// controller tells apart the moves that share a status.
func (e Event) controller() byte {
	if e.kind() == midi.Bend || e.kind() == midi.Pressure {
		return 0
	}
	return e.Data1
}

// position is the upper seven bits of a move.
func (e Event) position() byte {
	if e.kind() == midi.Pressure {
		return e.Data1
	}
	return e.Data2
}
