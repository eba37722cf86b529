package web

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/midiin"
)

func addMIDIInputs(r *router, s *session.Session) {
	onTopic(r, protocol.MIDIInputsTopic, func(*client, session.State) protocol.MIDIInputs {
		inputs := protocol.MIDIInputs{Every: s.Settings().HearsEveryKeyboard()}
		choices, noPorts := s.InputChoices()
		if noPorts != nil {
			inputs.NoPorts = strings.ReplaceAll(noPorts.Error(), "`", `"`)
		}
		for _, c := range choices {
			inputs.Inputs = append(inputs.Inputs, protocol.MIDIInput{
				Name: c.Name, Note: inputNote(c), On: c.On, Present: c.Present, Messages: c.Messages,
			})
		}
		return inputs
	})
	onAction(r, protocol.SwitchInput, inTurn, func(_ *client, input protocol.SwitchedInput) error {
		return s.SwitchInput(input.Name, input.On)
	})
	onAction(r, protocol.HearEveryKeyboard, inTurn, func(_ *client, every protocol.SwitchedSetting) error {
		return s.HearEveryKeyboard(every.On)
	})
}

func inputNote(c midiin.Choice) string {
	switch {
	case !c.Present:
		return "not plugged in"
	case c.IsPath:
		return "raw MIDI"
	}
	return c.Note
}
