package engine

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

// SysEx is a System Exclusive message, given without its first and last bytes, 0xF0 and 0xF7. The
// engine obeys those of the universal, GS and XG kinds that set what sounds: see docs/midi-files.md.
func SysEx(body string) Event {
	status, _ := sysex.StatusOf(body)
	return Event{Status: status, SysEx: body}
}

// receiveSysEx goes through the sounding notes only once, however much a message sets.
func (s *synth) receiveSysEx(event Event) {
	var moved retuning
	sysex.Decode(event.SysEx, event.port(), func(setting sysex.Setting) {
		s.obeySetting(setting, event)
		moved.add(setting)
	})
	for n := range s.notes.all {
		if moved.reaches(n, event.port()) {
			n.retune()
		}
		n.express()
	}
}

func (s *synth) obeySetting(setting sysex.Setting, event Event) {
	switch port := event.port(); setting.Kind {
	case sysex.Reset:
		s.resetModule(port, gm.Standard(setting.Value))
	case sysex.LeaveGM:
		if m := s.ownModule(port); m.standard == gm.GM1 || m.standard == gm.GM2 {
			m.standard = gm.None
		}
	case sysex.Master:
		s.ownModule(port).master[setting.Number] = deviationOf(setting.Value, sysex.MasterRanges[setting.Number])
	case sysex.KeyTuning:
		s.tuneKey(port, setting)
	case sysex.SetupDrum:
		s.drumSetups.ofPort(port)[setting.Part].set(setting.Key, sysex.DrumParameter(setting.Number), setting.Value)
	case sysex.ResetSetup:
		s.drumSetups.ofPort(port)[setting.Part].reset()
	case sysex.Ignored:
	default:
		s.open(setting.Part).obeySetting(setting, event)
	}
}

// obeySetting takes one that names the channel's part.
func (c *channel) obeySetting(setting sysex.Setting, event Event) {
	switch setting.Kind {
	case sysex.Part:
		c.setPart(sysex.PartParameter(setting.Number), setting.Value)
	case sysex.Mode:
		c.selection.SetMode(gm.Mode(setting.Value), c.module().standard)
		c.followSelection()
	case sysex.Control:
		c.control(Event{Source: event.Source, Inputs: event.Inputs, Status: midi.Control, Data1: byte(setting.Number), Data2: byte(setting.Value)})
	case sysex.Program:
		if c.synth.layout.isGeneralMIDI() { // a module's tone number means nothing in another bank
			c.changeProgram(setting.Value)
		}
	case sysex.Registered:
		c.setRPN(setting.Number, setting.Value)
	default:
		c.drums().set(setting.Key, sysex.DrumParameter(setting.Number), setting.Value)
	}
}

func (c *channel) forgetSysEx() {
	c.settings, c.tuning, c.selection.Mode = channelSettings{}, tuningChoice{}, gm.Unset
}
