package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// ErrNoSteps is Step's error for a key whose value can only be typed.
var ErrNoSteps = errors.New("that value can only be typed")

// Set changes a zone by settings, as patch.With takes them. They are one step of undo.
func (s *Session) Set(id engine.ZoneID, settings ...string) error {
	return s.command(id, func(d *draft) error { return s.edit(d, gesture{}, settings...) })
}

// Drag is Set, except that all the settings of the drag that has a name are one step of undo, however long it
// pauses. With the name "" they stand alone. What controllers had moved before it began is an earlier step.
func (s *Session) Drag(id engine.ZoneID, name string, settings ...string) error {
	return s.editAfterMoves(id, gesture{drag: name}, settings...)
}

// editAfterMoves makes an earlier step of undo out of what controllers had moved before the gesture began.
func (s *Session) editAfterMoves(id engine.ZoneID, g gesture, settings ...string) error {
	return s.command(id, func(d *draft) error {
		if _, goesOn := d.history.startOf(g); !goesOn {
			s.commit(d)
		}
		return s.edit(d, g, settings...)
	})
}

// Step moves a key of a zone some steps up or down from the value that is heard.
func (s *Session) Step(id engine.ZoneID, key string, steps int) error {
	return s.command(id, func(d *draft) error {
		value, ok := FieldOf(key).stepped(d.heard, steps)
		if !ok {
			return ErrNoSteps
		}
		return s.edit(d, s.stepping(key), key+"="+value)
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

// edit applies settings to a zone.
//
// The engine takes a key back from a controller only when the patch's value
// changes. So the patch first gets the moved values of the keys that the settings
// touch, and then the settings.
func (s *Session) edit(d *draft, g gesture, settings ...string) error {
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
		s.record(d, g, before, settings)
		edited = s.endRoundTrip(d, g, edited, settings)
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
