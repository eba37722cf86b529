package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// Steps of one key within gestureTime of each other are undone together.
const gestureTime = 600 * time.Millisecond

// A gesture is the key that was stepped last, and when. It is the zero value if the latest edit was no step.
type gesture struct {
	key string
	at  time.Time
}

func (g gesture) goesOn(stepKey string, now time.Time) bool {
	return stepKey != "" && stepKey == g.key && now.Sub(g.at) <= gestureTime
}

// ErrNoSteps is Step's error for a key whose value can only be typed.
var ErrNoSteps = errors.New("that value can only be typed")

// Set changes a zone by settings, as patch.With takes them. They are one step of undo.
func (s *Session) Set(id engine.ZoneID, settings ...string) error {
	return s.command(id, func(d *draft) error { return s.edit(d, "", settings...) })
}

// Step moves a key of a zone some steps up or down from the value that is heard.
func (s *Session) Step(id engine.ZoneID, key string, steps int) error {
	return s.command(id, func(d *draft) error {
		value, ok := FieldOf(key).stepped(d.heard, steps)
		if !ok {
			return ErrNoSteps
		}
		return s.edit(d, key, key+"="+value)
	})
}

// Remove takes a key out of a zone's patch. A control goes with its source or its target.
func (s *Session) Remove(id engine.ZoneID, key string) error {
	f := FieldOf(key)
	if f.Param.Key == "control.NAME.source" || f.Param.Key == "control.NAME.target" {
		key = f.Table()
	}
	return s.Set(id, key+"=")
}

// AddLayer adds a layer to a zone's patch and returns its name. It makes up a name for "".
func (s *Session) AddLayer(id engine.ZoneID, name string) (string, error) {
	err := s.command(id, func(d *draft) error {
		layers := d.heard.Layers()
		name = strings.ToLower(cmp.Or(name, fmt.Sprint("layer", len(layers)+1)))
		if slices.Contains(layers, name) {
			return errors.New("the patch already has a layer of that name")
		}
		settings := []string{"layer." + name + ".level=1"}
		if len(layers) == 0 && name != "main" { // the top level stops sounding once there are layers
			settings = slices.Insert(settings, 0, "layer.main.level=1")
		}
		return s.edit(d, "", settings...)
	})
	return name, err
}

// edit applies settings to a zone. stepKey is the key that is being stepped, or "".
//
// The engine takes a key back from a controller only when the patch's value
// changes. So the patch first gets the moved values of the keys that the settings
// touch, and then the settings.
func (s *Session) edit(d *draft, stepKey string, settings ...string) error {
	old := d.patch
	edited, err := old.With(settings...)
	if err != nil {
		return err
	}
	before := old // what undo returns to
	if touched := d.touchedMoves(old, edited, settings); len(touched) > 0 {
		moved := withMoves(old, touched)
		if edited, err = moved.With(settings...); err != nil {
			return err
		}
		before = withMoves(old, editsAmong(touched))
		if d.differsFrom(old, editsAmong(touched)) {
			s.remember(d, old)
		}
		s.setPatch(d, moved)
	}
	if !samePatch(edited, before) {
		now := s.config.Clock()
		if !d.gesture.goesOn(stepKey, now) {
			s.remember(d, before)
		}
		d.gesture = gesture{stepKey, now}
	}
	s.setPatch(d, edited)
	return nil
}

// touchedMoves returns the moves that settings, which turn old into edited, would
// overrule. A value that the player has moved is also touched when it loses its
// control, so that it stays where it is heard.
func (d *draft) touchedMoves(old, edited *patch.Patch, settings []string) (touched []engine.Move) {
	if len(d.moves) == 0 {
		return nil
	}
	heardEdited, err := d.heard.With(settings...)
	if err != nil {
		heardEdited = edited
	}
	for _, move := range d.moves {
		f := FieldOf(move.Key)
		overruled := !sameValue(old, edited, move.Key) || !sameValue(d.heard, heardEdited, move.Key)
		if overruled || isEdit(move) && !slices.Equal(f.Sources(old), f.Sources(edited)) {
			touched = append(touched, move)
		}
	}
	return touched
}
