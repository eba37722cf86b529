package engine

import "slices"

// An Action is something that a [Control] or [Act] does, other than to move a key of a patch.
type Action string

// The actions. The two gains follow a knob, on top of the gains that are set; the rest answer to a press.
const (
	NextEntry     Action = "setlist.next"
	PreviousEntry Action = "setlist.previous"
	PlayBacking   Action = "backing.play" // starts the song, or pauses it
	RewindBacking Action = "backing.rewind"
	LoopBacking   Action = "backing.loop" // switches looping on or off
	Record        Action = "record"       // only counts in Status.RecordPresses
	Silence       Action = "silence"      // fades all sound within 5 ms, and pauses the backing song
	Gain          Action = "gain"
	BackingGain   Action = "backing.gain"
)

var actions = [...]Action{NextEntry, PreviousEntry, PlayBacking, RewindBacking, LoopBacking, Record, Silence, Gain, BackingGain}

// Actions lists every action.
func Actions() []Action { return slices.Clone(actions[:]) }

// Act presses an action's switch. It does nothing for a gain.
func Act(action Action) Event {
	return Event{Status: statusAct, Data1: byte(slices.Index(actions[:], action))}
}

// Action returns the action of an event that [Act] has made.
func (e Event) Action() (action Action, ok bool) {
	if e.Status != statusAct || int(e.Data1) >= len(actions) {
		return "", false
	}
	return actions[e.Data1], true
}

// ChooseEntry goes to an entry of the set list, counted from 0.
func ChooseEntry(entry int) Event {
	entry = min(max(entry, 0), maxProgram)
	return Event{Status: statusChooseEntry, Data1: byte(entry >> 7), Data2: byte(entry & lowBits)}
}

// Entry returns the entry of an event that [ChooseEntry] has made.
func (e Event) Entry() (entry int, ok bool) {
	if e.Status != statusChooseEntry {
		return 0, false
	}
	return int(e.Data1)<<7 | int(e.Data2), true
}

// act presses an action's switch.
func (s *synth) act(action Action) {
	switch action {
	case NextEntry:
		s.stepEntry(1)
	case PreviousEntry:
		s.stepEntry(-1)
	case PlayBacking:
		s.backing.playOrPause()
	case RewindBacking:
		s.backing.rewind()
	case LoopBacking:
		s.backing.looping = !s.backing.looping
	case Record:
		s.recordPresses++
	case Silence:
		s.silence()
		s.backing.silence()
	case Gain, BackingGain:
	}
}

// silence fades out every note and every tail.
func (s *synth) silence() {
	for i := range s.channels {
		s.channels[i].held.count = 0
	}
	for n := range s.notes.all {
		n.fade()
	}
	for c := s.mixer.first; c != nil; c = c.next {
		c.effects.Hush()
	}
}
