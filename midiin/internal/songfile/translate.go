package songfile

import (
	"slices"

	"github.com/sideband-synth/sideband/midiin/internal/wire"
)

const (
	channels    = 16
	drumChannel = 9

	ccBank, ccResetControllers = 0, 121
	ccDataHigh, ccDataLow      = 6, 38
	ccNRPNLow, ccNRPNHigh      = 98, 99
	ccRPNLow, ccRPNHigh        = 100, 101

	bankRhythm, bankMelodic = 120, 121 // as in General MIDI 2

	rpnFine, rpnCoarse       = 1, 2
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

var noParameter = [2]byte{wire.MaxData, wire.MaxData}

// A translator copies events, and spells out rhythm parts and master tuning as
// channel messages that leave the song's own banks and parameters working.
type translator struct {
	out    []Event
	time   int64
	master tuning
	parts  [channels]part
}

func translate(events []Event) ([]Event, error) {
	if !slices.ContainsFunc(events, func(e Event) bool { return e.Status > wire.SysEx && e.Status != wire.SystemReset }) {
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

func (t *translator) take(m wire.Message) {
	ch := m.Status & 0x0F
	switch {
	case m.Status == statusRhythmPart:
		t.setRhythm(m.Data1, m.Data2 != 0)
	case m.Status == statusMasterFine:
		t.setMaster(tuning{int(m.Data2)<<7 + int(m.Data1) - fineCentre, t.master.semitones})
	case m.Status == statusMasterCoarse:
		t.setMaster(tuning{t.master.fine, int(m.Data2) - coarseCentre})
	case m.Status == wire.SystemReset:
		t.reset()
		t.emit(m)
	case m.Status&0xF0 == wire.Control:
		t.takeControl(ch, m.Data1, m.Data2)
	case m.Status&0xF0 == wire.Program:
		t.parts[ch].program = m.Data1
		t.emit(m)
	default:
		t.emit(m)
	}
}

func (t *translator) takeControl(ch, controller, value byte) {
	p := &t.parts[ch]
	if controller == ccBank && p.bank != 0 {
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
	case controller == ccRPNHigh || controller == ccRPNLow:
		p.rpn[ccRPNHigh-controller], p.onNRPN = value, false
	case controller == ccNRPNHigh || controller == ccNRPNLow:
		p.nrpn[ccNRPNHigh-controller], p.onNRPN = value, true
	case controller == ccResetControllers:
		p.rpn, p.nrpn, p.onNRPN = noParameter, noParameter, false
	case controller == ccDataHigh && chosen(rpnFine):
		p.tuning.fine = int(value)<<7 - fineCentre
		return true
	case controller == ccDataLow && chosen(rpnFine):
		p.tuning.fine = p.tuning.fine&^wire.MaxData | int(value)
		return true
	case controller == ccDataHigh && chosen(rpnCoarse):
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
	t.control(ch, ccBank, p.bank)
	t.emit(wire.Message{Status: wire.Program | ch, Data1: p.program})
	if t.master != (tuning{}) {
		t.retune(ch)
	}
}

func (t *translator) setMaster(master tuning) {
	if master == t.master {
		return
	}
	t.master = master
	for ch := range byte(channels) {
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
	t.control(ch, ccRPNHigh, 0)
	t.control(ch, ccRPNLow, rpnFine)
	t.control(ch, ccDataHigh, byte(fine>>7))
	t.control(ch, ccDataLow, byte(fine&wire.MaxData))
	t.control(ch, ccRPNLow, rpnCoarse)
	t.control(ch, ccDataHigh, byte(min(max(sum.semitones+coarseCentre, 0), wire.MaxData)))
	t.control(ch, ccRPNHigh, p.rpn[0])
	t.control(ch, ccRPNLow, p.rpn[1])
	if p.onNRPN {
		t.control(ch, ccNRPNHigh, p.nrpn[0])
		t.control(ch, ccNRPNLow, p.nrpn[1])
	}
}

func (t *translator) control(ch, controller, value byte) {
	t.emit(wire.Message{Status: wire.Control | ch, Data1: controller, Data2: value})
}

func (t *translator) emit(m wire.Message) {
	t.out = append(t.out, Event{Time: t.time, Message: m})
}
