package songfile

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	drumChannel = 9

	bankRhythm, bankMelodic = 120, 121 // as in General MIDI 2

	fineCentre, coarseCentre = 8192, 64

	maxRetuneEvents = 10 // that retune adds
)

// A tuning is an offset from concert pitch.
type tuning struct {
	fine      int // 8192 to a semitone
	semitones int
}

// A part is what the song has told one channel so far.
type part struct {
	bank    byte // as GS fixed it, or else zero
	program byte
	tuning  tuning
	rpn     [2]byte // the chosen parameter: high and low
	nrpn    [2]byte
	onNRPN  bool
}

var noParameter = [2]byte{midi.MaxData, midi.MaxData}

// A translator copies events, and spells out rhythm parts and master tuning as
// channel messages that leave the song's own banks and parameters working.
type translator struct {
	out    []Event
	time   int64
	master tuning
	parts  [midi.Channels]part
}

func translate(events []Event) ([]Event, error) {
	if !slices.ContainsFunc(events, func(e Event) bool { return e.Status > midi.SysEx && e.Status != midi.SystemReset }) {
		return events, nil
	}
	t := translator{out: make([]Event, 0, len(events))}
	t.reset()
	for _, e := range events {
		t.time = e.Time
		t.take(e.Message)
		if len(t.out) > MaxEvents {
			return nil, errTooManyEvents
		}
	}
	return t.out, nil
}

func (t *translator) reset() {
	t.master = tuning{}
	for ch := range t.parts {
		t.parts[ch] = part{rpn: noParameter, nrpn: noParameter}
	}
}

func (t *translator) take(m midi.Message) {
	ch := byte(midi.Channel(m.Status))
	switch {
	case m.Status == statusRhythmPart:
		t.setRhythm(m.Data1, m.Data2 != 0)
	case m.Status == statusMasterFine:
		t.setMaster(tuning{int(m.Data2)<<7 + int(m.Data1) - fineCentre, t.master.semitones})
	case m.Status == statusMasterCoarse:
		t.setMaster(tuning{t.master.fine, int(m.Data2) - coarseCentre})
	case m.Status == midi.SystemReset:
		t.reset()
		t.emit(m)
	case midi.Kind(m.Status) == midi.Control:
		t.takeControl(ch, m.Data1, m.Data2)
	case midi.Kind(m.Status) == midi.Program:
		t.parts[ch].program = m.Data1
		t.emit(m)
	default:
		t.emit(m)
	}
}

func (t *translator) takeControl(ch, controller, value byte) {
	p := &t.parts[ch]
	if controller == midi.CCBank && p.bank != 0 {
		value = p.bank // in GS a bank select never changes a part's kind
	}
	t.control(ch, controller, value)
	if retuned := p.follow(controller, value); retuned && t.master != (tuning{}) {
		t.retune(ch)
	}
}

// follow tracks the channel's parameters, and reports whether its tuning was set.
func (p *part) follow(controller, value byte) (retuned bool) {
	chosen := func(rpn byte) bool { return !p.onNRPN && p.rpn == [2]byte{0, rpn} }
	switch {
	case controller == midi.CCRPN || controller == midi.CCRPNLow:
		p.rpn[midi.CCRPN-controller], p.onNRPN = value, false
	case controller == midi.CCNRPN || controller == midi.CCNRPNLow:
		p.nrpn[midi.CCNRPN-controller], p.onNRPN = value, true
	case controller == midi.CCResetControls:
		p.rpn, p.nrpn, p.onNRPN = noParameter, noParameter, false
	case controller == midi.CCData && chosen(midi.RPNFineTuning):
		p.tuning.fine = int(value)<<7 - fineCentre
		return true
	case controller == midi.CCDataLow && chosen(midi.RPNFineTuning):
		p.tuning.fine = p.tuning.fine&^midi.MaxData | int(value)
		return true
	case controller == midi.CCData && chosen(midi.RPNCoarseTuning):
		p.tuning.semitones = int(value) - coarseCentre
		return true
	}
	return false
}

func (t *translator) setRhythm(ch byte, rhythm bool) {
	p := &t.parts[ch]
	p.bank = bankMelodic
	if rhythm {
		p.bank = bankRhythm
	}
	t.control(ch, midi.CCBank, p.bank)
	t.emit(midi.Message{Status: midi.Program | ch, Data1: p.program})
	if t.master != (tuning{}) {
		t.retune(ch)
	}
}

func (t *translator) setMaster(master tuning) {
	if master == t.master {
		return
	}
	t.master = master
	for ch := range byte(midi.Channels) {
		t.retune(ch)
	}
}

// retune sends a channel the sum of its own tuning and the master's, which drums
// do not follow, and then chooses again the parameter that the song had chosen.
func (t *translator) retune(ch byte) {
	p := &t.parts[ch]
	sum := p.tuning
	if drums := p.bank == bankRhythm || p.bank == 0 && ch == drumChannel; !drums {
		sum = tuning{sum.fine + t.master.fine, sum.semitones + t.master.semitones}
	}
	if sum.fine < -fineCentre || sum.fine >= fineCentre {
		sum = tuning{sum.fine % fineCentre, sum.semitones + sum.fine/fineCentre}
	}
	fine := sum.fine + fineCentre
	t.control(ch, midi.CCRPN, 0)
	t.control(ch, midi.CCRPNLow, midi.RPNFineTuning)
	t.control(ch, midi.CCData, byte(fine>>7))
	t.control(ch, midi.CCDataLow, byte(fine&midi.MaxData))
	t.control(ch, midi.CCRPNLow, midi.RPNCoarseTuning)
	t.control(ch, midi.CCData, byte(min(max(sum.semitones+coarseCentre, 0), midi.MaxData)))
	t.control(ch, midi.CCRPN, p.rpn[0])
	t.control(ch, midi.CCRPNLow, p.rpn[1])
	if p.onNRPN {
		t.control(ch, midi.CCNRPN, p.nrpn[0])
		t.control(ch, midi.CCNRPNLow, p.nrpn[1])
	}
}

func (t *translator) control(ch, controller, value byte) {
	t.emit(midi.Message{Status: midi.Control | ch, Data1: controller, Data2: value})
}

func (t *translator) emit(m midi.Message) {
	t.out = append(t.out, Event{Time: t.time, Message: m})
}
