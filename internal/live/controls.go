package live

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sideband-synth/sideband/engine"
)

const (
	statusControl  = 0xB0
	statusProgram  = 0xC0
	statusPressure = 0xD0
	statusBend     = 0xE0
	statusReset    = 0xFF

	ccBank, ccBankFine       = 0, 32
	ccData, ccDataFine       = 6, 38
	ccSustain, ccLastPedal   = 64, 69
	ccHammond, ccLastHammond = 80, 82
	ccIncrement, ccDecrement = 96, 97
	ccNRPNFine, ccNRPN       = 98, 99
	ccRPNFine, ccRPN         = 100, 101
	ccAllSoundOff            = 120
	ccAllNotesOff            = 123

	// A Hammond sends a manual's drawbars on one controller, with nine values for each.
	hammondLevels = 9
)

// controls remembers the latest message for each thing that MIDI can set, in
// bounded memory, so that a new engine can be brought to the old one's state.
// Notes are not kept.
type controls struct {
	settings map[control]setting
	count    int64
}

// A control is one thing that can be set.
type control struct {
	status, controller byte
	source             uint16  // pedals belong to a keyboard, the rest to a channel
	parameter          [2]byte // for data entry, the RPN; for a Hammond, the drawbar
	toggle             int64   // tells the rotor's toggles apart, because every one counts
}

type setting struct {
	order  int64
	events []engine.Event // the message, after those that give it its meaning
}

func (c *controls) record(event engine.Event) {
	event.Frame = 0
	switch kind := event.Status & 0xF0; {
	case kind == statusControl:
		c.recordController(event)
	case kind == statusProgram:
		bank := c.latest(statusControl|event.Status&0x0F, ccBank, ccBankFine)
		c.set(control{status: event.Status}, append(bank, event)...)
	case kind == statusPressure, kind == statusBend:
		c.set(control{status: event.Status}, event)
	case event.Status == engine.ToggleRotor().Status:
		c.set(control{status: event.Status, toggle: c.count}, event)
	case event.Status == statusReset:
		clear(c.settings)
	case event == engine.Release(event.Source):
		maps.DeleteFunc(c.settings, func(key control, _ setting) bool {
			return isPedal(key.controller) && key.source == event.Source
		})
	}
}

func (c *controls) recordController(event engine.Event) {
	key := control{status: event.Status, controller: event.Data1}
	var selection []engine.Event
	switch event.Data1 {
	case ccAllSoundOff, ccAllNotesOff, ccIncrement, ccDecrement:
		return // actions, not settings
	case ccData, ccDataFine:
		selection = c.latest(event.Status, ccRPN, ccRPNFine, ccNRPN, ccNRPNFine)
		if len(selection) > 0 && selection[len(selection)-1].Data1 < ccRPNFine {
			return // the engine has no NRPNs
		}
		for _, selector := range selection {
			if selector.Data1 >= ccRPNFine {
				key.parameter[selector.Data1-ccRPNFine] = selector.Data2
			}
		}
	}
	if isPedal(event.Data1) {
		key.source = event.Source
	} else if event.Data1 >= ccHammond && event.Data1 <= ccLastHammond {
		key.parameter[0] = event.Data2 / hammondLevels
	}
	c.set(key, append(selection, event)...)
}

func isPedal(controller byte) bool { return controller >= ccSustain && controller <= ccLastPedal }

func (c *controls) set(key control, events ...engine.Event) {
	if c.settings == nil {
		c.settings = map[control]setting{}
	}
	c.count++
	c.settings[key] = setting{c.count, events}
}

// latest returns the last message of each of some controllers, oldest first.
func (c *controls) latest(status byte, controllers ...byte) []engine.Event {
	var found []setting
	for _, controller := range controllers {
		found = append(found, c.settings[control{status: status, controller: controller}])
	}
	return inOrder(found)
}

func (c *controls) forgetPrograms() {
	maps.DeleteFunc(c.settings, func(key control, _ setting) bool { return key.status&0xF0 == statusProgram })
}

// letGo forgets the controls that spring back: pedals, the bend wheel and pressure.
func (c *controls) letGo() {
	maps.DeleteFunc(c.settings, func(key control, _ setting) bool {
		kind := key.status & 0xF0
		return kind == statusBend || kind == statusPressure || kind == statusControl && isPedal(key.controller)
	})
}

// replay returns messages that set everything again, all at frame 0.
func (c *controls) replay() []engine.Event { return inOrder(slices.Collect(maps.Values(c.settings))) }

func inOrder(settings []setting) (events []engine.Event) {
	slices.SortFunc(settings, func(a, b setting) int { return cmp.Compare(a.order, b.order) })
	for _, s := range settings {
		events = append(events, s.events...)
	}
	return events
}

// resume returns the rest of a song from a frame, which becomes frame 0, after
// the settings made before it.
func resume(song []engine.Event, frame int64) []engine.Event {
	var past controls
	for len(song) > 0 && song[0].Frame < frame {
		past.record(song[0])
		song = song[1:]
	}
	rest := past.replay()
	for _, event := range song {
		rest = append(rest, event.At(event.Frame-frame))
	}
	return rest
}
