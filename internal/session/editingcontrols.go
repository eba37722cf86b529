package session

import (
	"cmp"
	"strings"
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/travel"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/record"
)

// editingControls are the profile's controls whose targets the engine cannot move. The session makes their
// moves into edits, on a queue of their own, so that the MIDI input's next note does not wait for one.
type editingControls struct {
	edits *queue

	mu    sync.Mutex // never held during an edit
	known map[controlID]*editingControl
}

// A controlID tells a control from one that a reload or MIDI learn has put in its place.
type controlID struct{ name, source, target string }

type editingControl struct {
	position float64
	// waiting is all its moves since its last edit began, as one, or nil.
	waiting *travel.Stroke
	// refused says that its last edit failed, and the player has been told. Only the queue uses it.
	refused bool
}

// hearEditingControls takes a live event, which the engine ignores if such a control has it.
func (s *Session) hearEditingControls(event engine.Event, port string) {
	message := midi.Message{Status: event.Status, Data1: event.Data1, Data2: event.Data2}
	position, isMove := message.Position()
	if !isMove {
		return
	}
	state := s.published.Load()
	listens := state.Master.Channel == 0 || state.Master.Channel == midi.Channel(event.Status)+1
	for _, c := range state.Profile.File.Controls {
		if !record.Works(message, c.Control) || c.Channel == 0 && !listens || (performance.Inputs{strings.ToLower(c.InputName)}).Of(port) == 0 {
			continue
		}
		if target, edits := stagefile.EditTargetOf(c.Target); edits {
			s.moveEditingControl(c, target, position)
		}
	}
}

func (s *Session) moveEditingControl(c stagefile.Control, target stagefile.EditTarget, position float64) {
	ends := target.Travel()
	copy(ends[:], c.Range)
	k := travel.Knob{From: ends[0], To: ends[1], Invert: c.Invert, Toggle: c.Toggle, Latching: c.Latching, Pickup: c.Pickup}
	control, isFirst := s.editing.move(controlID{c.Name, c.Source, c.Target}, &k, position)
	if !isFirst {
		return
	}
	s.editing.edits.add(func() {
		s.Paced(func() {
			err := s.editByStroke(target, &k, s.editing.take(control))
			if err != nil && !control.refused {
				s.Notify(c.Source + " cannot move " + c.Target + " there: " + err.Error())
			}
			control.refused = err != nil
		})
	})
}

// move reports whether the control had no stroke waiting.
func (e *editingControls) move(id controlID, k *travel.Knob, position float64) (control *editingControl, isFirst bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if control = e.known[id]; control == nil {
		control = &editingControl{position: travel.Unseen}
		e.known[id] = control
	}
	stroke, earlier := k.Move(control.position, position), control.waiting
	if earlier != nil { // two presses of a toggle leave it where it was
		stroke.Before, stroke.Pressed = earlier.Before, stroke.Pressed != earlier.Pressed
	}
	control.position, control.waiting = stroke.Position, &stroke
	return control, earlier == nil
}

func (e *editingControls) take(control *editingControl) travel.Stroke {
	e.mu.Lock()
	defer e.mu.Unlock()
	stroke := *control.waiting
	control.waiting = nil
	return stroke
}

// editByStroke goes on after a zone that refuses, and returns the first such error. It may wait for the disk.
func (s *Session) editByStroke(target stagefile.EditTarget, k *travel.Knob, stroke travel.Stroke) (err error) {
	var value float64
	var moves, decided bool
	for _, place := range s.placesOf(target) {
		if !decided {
			// A knob that has set the value keeps it, however far that was rounded.
			isHeld := target.Nearest(k.At(stroke.Before)) == place.heard
			value, moves = k.ValueAfter(stroke, place.heard, isHeld || target.Kind == param.KindSwitch || target.Kind == param.KindChoice)
			value, decided = target.Nearest(value), k.Toggle // the first zone decides a toggle, so that all go the same way
		}
		if moves && value != place.heard {
			err = cmp.Or(err, place.set(target.Setting(value)))
		}
	}
	return err
}
