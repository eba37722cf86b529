package session

import (
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin"
)

// Specs of midiin's.
const everyKeyboard, noInput, standardInput = "*", "none", "-"

// openInputs waits for an input that the config file names, since a keyboard that was switched
// on in a view must not stop a later start by being unplugged.
func (s *Session) openInputs(send func(engine.Event)) (*midiin.Inputs, error) {
	origins, specs := s.config.Origins, s.config.MIDI
	if isFiled := origins.File.Path != "" && len(specs) > 0 && !slices.Contains(origins.Flags, "midi"); !isFiled {
		return midiin.OpenWithClock(specs, send, s.Notify)
	}
	inputs, err := midiin.OpenWithClock([]string{noInput}, send, s.Notify)
	if err != nil {
		return nil, err
	}
	if err := inputs.Choose(specs); err != nil {
		inputs.Close()
		return nil, err
	}
	choices, _ := inputs.Choices()
	for _, choice := range choices {
		if choice.On && !choice.Present {
			s.Notify(fmt.Sprintf("The MIDI input %q of the config file is not there; it is heard once it comes.", choice.Name))
		}
	}
	return inputs, nil
}

// InputChoices is as midiin.Inputs.Choices.
func (s *Session) InputChoices() ([]midiin.Choice, error) { return s.inputs.Choices() }

// HearsEveryKeyboard reports whether a keyboard is heard as soon as it is plugged in.
func (s Settings) HearsEveryKeyboard() bool {
	return len(s.MIDI) == 0 || slices.Contains(s.MIDI, everyKeyboard)
}

// SwitchInput hears one of the InputChoices, by its Name, or releases its notes and hears it no
// more. It waits for the disk.
func (s *Session) SwitchInput(name string, on bool) error {
	return s.changeInputs(func(choices []midiin.Choice, every bool) (bool, error) {
		i := slices.IndexFunc(choices, func(c midiin.Choice) bool { return c.Name == name })
		if i < 0 {
			return false, fmt.Errorf("there is no MIDI input %.100q", name)
		}
		choices[i].On = on
		return every && (on || !choices[i].ByDefault), nil
	})
}

// HearEveryKeyboard switches on every keyboard, now and as it comes. Switched off, it leaves the
// inputs that are on as they are. It waits for the disk.
func (s *Session) HearEveryKeyboard(on bool) error {
	return s.changeInputs(func([]midiin.Choice, bool) (bool, error) { return on, nil })
}

// changeInputs lets change switch the choices, and say whether every keyboard is to be heard.
func (s *Session) changeInputs(change func(choices []midiin.Choice, every bool) (bool, error)) error {
	s.settings.choosing.Lock()
	defer s.settings.choosing.Unlock()
	choices, _ := s.inputs.Choices() // a machine without ports may have paths
	every, err := change(choices, s.Settings().HearsEveryKeyboard())
	if err != nil {
		return err
	}
	var specs []string
	if every {
		specs = []string{everyKeyboard}
	}
	for _, choice := range choices {
		if isCovered := every && choice.ByDefault; choice.On && !isCovered {
			specs = append(specs, choice.Spec)
		}
	}
	if specs == nil {
		specs = []string{noInput}
	}
	if err := s.inputs.Choose(specs); err != nil {
		return err
	}
	s.settings.change(func(now *Settings) { now.MIDI = specs })
	s.keep("midi")
	_ = s.writeSettings() // the change has been made, and the Settings say if it is not kept
	return nil
}
