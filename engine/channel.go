package engine

import "github.com/sideband-synth/sideband/voice"

const (
	initialVolume = 100
	// songLevel, -7 dB, leaves room for the sixteen channels of a General MIDI song.
	songLevel   = 0.4467
	drumChannel = 9
	// The banks that General MIDI 2 and Yamaha's XG keep drums in, and the former's melodic bank.
	bankDrums, bankMelodic     = 120, 121
	bankXGEffects, bankXGDrums = 126, 127
	programsInBank             = 128
	// none is the value of a channel's setting that no message has given.
	none = -1
)

// A channel is the state of one MIDI channel.
type channel struct {
	number int // from 0
	// manager is the channel itself or, for a member of an MPE zone, the one that
	// holds the instrument, pedals and controllers for the whole zone.
	manager            *channel
	instrument, pinned *instrument
	bankHigh, bankLow  byte

	controllers              voice.Controllers
	trim, volume, swell, pan float64
	bend                     float64 // from -1 to 1
	parameters               parameters
	style                    int // set by a mode message, or none
	held                     heldKeys
	lastKey, glideFrom       int // or none
}

// reset returns every channel to how it started.
func (e *Engine) reset() {
	for i := range e.channels {
		c := &e.channels[i]
		*c = channel{
			number: i, manager: c, instrument: c.instrument, pinned: c.pinned,
			trim: 1, volume: loudness(initialVolume), swell: 1, parameters: newParameters(),
			style: none, lastKey: none, glideFrom: none,
		}
		if e.drums != nil && c.pinned == nil {
			c.trim = songLevel
		}
		e.choose(c, e.startingInstrument(i))
	}
	if e.mpe {
		e.setZone(&e.channels[0], numChannels-1)
	}
}

func (e *Engine) startingInstrument(channel int) *instrument {
	switch {
	case e.channels[channel].pinned != nil:
		return e.channels[channel].pinned
	case channel == drumChannel && e.drums != nil:
		return e.drums
	default:
		return e.home
	}
}

// loudness is the law of volume and swell: 40·log10(value/127) dB.
func loudness(value byte) float64 { return float64(value) * float64(value) / (127 * 127) }

// choose gives a channel's next notes an instrument.
func (e *Engine) choose(c *channel, in *instrument) {
	if c.instrument != nil {
		e.letGo(c.instrument.chain)
	}
	c.instrument = in
	c.controllers.ForgetDrawbars()
	e.tuneEffects(c, true)
	e.board.stale = true
}

func (e *Engine) changeProgram(c *channel, program int) {
	if c.pinned != nil || len(e.bank) == 0 {
		return
	}
	if e.drums != nil {
		if c.wantsDrums() {
			e.choose(c, e.drums)
			return
		}
	} else if inBank := int(max(c.bankHigh, c.bankLow))*programsInBank + program; inBank < len(e.bank) {
		// Keyboards differ in which half of the bank number they send.
		program = inBank
	}
	if program < len(e.bank) {
		e.choose(c, e.bank[program])
	}
}

func (c *channel) wantsDrums() bool {
	switch c.bankHigh {
	case bankDrums, bankXGEffects, bankXGDrums:
		return true
	case bankMelodic:
		return false
	default:
		return c.number == drumChannel
	}
}

// handle acts on an event, now.
func (e *Engine) handle(event Event) {
	e.keyboards.heard(event, e.frame+int64(sensingSeconds*e.rate))
	e.board.stale = true
	if event.kind() == statusSystem {
		e.handleSystem(event)
		return
	}
	if event.Data1|event.Data2 > 127 || e.only != 0 && event.channel() != e.only-1 {
		return
	}
	c := &e.channels[event.channel()]
	switch key := (heldKey{event.Source, uint8(c.number), event.Data1, event.Data2}); event.kind() {
	case statusNoteOn:
		if event.Data2 > 0 {
			e.press(c, key)
			return
		}
		fallthrough
	case statusNoteOff:
		e.lift(c, key)
	case statusControl:
		e.control(c, event)
	case statusProgram:
		e.shown = c.manager
		e.changeProgram(c.manager, int(event.Data1))
	case statusBend:
		e.bend(c, int(event.Data2)<<7|int(event.Data1))
	case statusPressure:
		e.move(c, voice.Aftertouch, float64(event.Data1)/127)
	case statusKeyPressure:
		e.pressKey(c, key)
	}
}

func (e *Engine) handleSystem(event Event) {
	switch event.Status {
	case statusReleaseInput:
		e.releaseSource(event.Source)
	case statusToggleRotor:
		e.workRotor(e.shown.instrument.chain, rotorToggle, 1, true)
	case statusReset:
		for _, v := range e.pool.Active() {
			e.release(v)
		}
		e.keyboards = keyboards{}
		e.reset()
	}
}
