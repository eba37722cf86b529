package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine/internal/codec"
	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

// snapshotFormat is the first number of an encoded snapshot. Format 3 lacks the later ports and all that SysEx sets,
// format 2 also inputs, the set list, the profile and the backing song, and format 1 also the clock's tempo and half pedals.
const snapshotFormat = 4

// AppendBinary encodes the snapshot after b. It never fails, and allocates nothing while b has room.
func (sn *Snapshot) AppendBinary(b []byte) ([]byte, error) {
	c := codec.Writing(b)
	format := snapshotFormat
	codec.Integer(&c, &format, 1, math.MaxInt32)
	sn.transfer(&c, format)
	return c.Bytes(), nil
}

// UnmarshalBinary reads what AppendBinary wrote. On an error the snapshot stays as it was.
func (sn *Snapshot) UnmarshalBinary(data []byte) error {
	c := codec.Reading(data)
	var format int
	codec.Integer(&c, &format, 1, math.MaxInt32)
	if format > snapshotFormat {
		return fmt.Errorf("the snapshot has format %d, but this Sideband reads only up to format %d; a newer Sideband is needed", format, snapshotFormat)
	}
	var read Snapshot
	read.transfer(&c, format)
	if !c.Complete() || !read.hasValidChannels() {
		return errors.New("the snapshot is damaged")
	}
	*sn = read
	return nil
}

func (sn *Snapshot) hasValidChannels() bool {
	count := len(sn.channels)
	if count == 0 {
		return true // nothing of the channels is restored
	}
	for number, state := range sn.channels {
		manager := state.managerNumber
		if manager != number && (!mayManage(manager) || manager/midi.Channels != number/midi.Channels) {
			return false
		}
	}
	return count%midi.Channels == 0 && sn.shown < count && len(sn.controls) <= (1+MaxInputs)*count &&
		!slices.ContainsFunc(sn.parts, func(p savedPart) bool { return p.channel >= count })
}

// transfer writes or reads every field. The order is the format.
func (sn *Snapshot) transfer(c *codec.Codec, format int) {
	codec.Integer(c, &sn.Frame, 0, math.MaxInt64)
	codec.Integer(c, &sn.Sent, 0, math.MaxInt64)
	transferChannelNumber(c, &sn.shown)
	channels := codec.Length(c, &sn.channels, sysex.Parts)
	if format >= 3 {
		codec.Length(c, &sn.controls, (1+MaxInputs)*sysex.Parts)
	}
	if c.IsReading() && len(sn.controls) < channels {
		sn.controls = make([]controls, channels)
	}
	for i := range channels {
		sn.channels[i].transfer(c, &sn.controls[i])
	}
	for i := channels; i < len(sn.controls); i++ {
		sn.controls[i].transferLevels(c)
		transferControllers(c, &sn.controls[i].controllers)
	}
	for i := range codec.Length(c, &sn.parts, sysex.Parts*maxParts) {
		sn.parts[i].transfer(c)
	}
	for i := range codec.Length(c, &sn.keyboards, maxKeyboards) {
		sn.keyboards[i].transfer(c, format, channels)
	}
	for i := range codec.Length(c, &sn.zones, math.MaxUint16) {
		sn.zones[i].transfer(c)
	}
	for i := range codec.Length(c, &sn.Moves, math.MaxUint16) {
		sn.Moves[i].transfer(c, format)
	}
	if format >= 2 {
		c.Number(&sn.clockBPM, 0, midi.MaxTempo)
	}
	if format >= 3 {
		codec.Integer(c, &sn.setList.entry, 0, maxProgram)
		c.Flag(&sn.setList.left)
		c.Number(&sn.faders.masterDB, -maxGainDB, maxGainDB)
		c.Number(&sn.faders.backingDB, -maxGainDB, maxGainDB)
		c.Flag(&sn.transport.playing)
		c.Flag(&sn.transport.looping)
		c.Number(&sn.songSeconds, 0, math.MaxFloat64)
	}
	if format >= 4 {
		sn.transferSysEx(c)
	}
}

func transferChannelNumber(c *codec.Codec, number *int) { codec.Integer(c, number, 0, sysex.Parts-1) }

func (k *pedalState) transfer(c *codec.Codec, format, channels int) {
	codec.Integer(c, &k.source, 0, math.MaxUint16)
	for _, field := range [...]*uint64{&k.sustain, &k.sostenuto, &k.soft} {
		bits := int64(*field)
		codec.Integer(c, &bits, math.MinInt64, math.MaxInt64)
		if c.IsReading() {
			*field = uint64(bits)
		}
	}
	for channel := 0; format >= 2 && channel < max(channels, midi.Channels); channel++ {
		codec.Integer(c, &k.halfPedal[channel], 0, dampersClear-1)
	}
}

// transfer includes the channel's controls for all inputs together.
func (s *channelState) transfer(c *codec.Codec, controls *controls) {
	transferChannelNumber(c, &s.managerNumber)
	codec.Integer(c, &s.program, drumProgram, maxProgram)
	codec.Integer(c, &s.selection.Next.Bank, 0, midi.MaxData)
	codec.Integer(c, &s.selection.Next.BankLow, 0, midi.MaxData)
	controls.transferLevels(c)
	codec.Integer(c, &s.rpn.selected, 0, noRPN)
	c.Flag(&s.rpn.unregistered)
	for i := range s.rpn.values {
		codec.Integer(c, &s.rpn.values[i], none, topRPNValue)
	}
	codec.Integer(c, &s.style, none, int(legato))
	codec.Integer(c, &s.glideFrom, none, midi.Keys-1)
	transferControllers(c, &controls.controllers)
}

func (s *controls) transferLevels(c *codec.Codec) {
	c.Number(&s.volume, 0, 1)
	c.Number(&s.swell, 0, 1)
	c.Number(&s.pan, -1, 1)
	c.Number(&s.bend, -1, 1)
}

// transferControllers has the number and the state of each source that has moved, and then none.
func transferControllers(c *codec.Codec, controllers *voice.Controllers) {
	const last = int(voice.Bend)
	for next := 0; ; {
		source := none
		for i := next; i <= last && source == none; i++ {
			if _, moved := controllers.Position(voice.Source(i)); moved {
				source = i
			}
		}
		codec.Integer(c, &source, none, last)
		if source == none || c.Failed() {
			return
		}
		position, _ := controllers.Position(voice.Source(source))
		toggled := controllers.Toggled(voice.Source(source))
		c.Number(&position, 0, 1)
		c.Flag(&toggled)
		if c.IsReading() {
			controllers.Restore(voice.Source(source), position, toggled)
		}
		next = source + 1
	}
}

func (p *savedPart) transfer(c *codec.Codec) {
	transferChannelNumber(c, &p.channel)
	codec.Integer(c, &p.zone, 0, math.MaxUint32)
	c.Flag(&p.shown)
	codec.Integer(c, &p.lastKey, none, midi.Keys-1)
	for i := range p.drawbars {
		codec.Integer(c, &p.drawbars[i], none, fullDrawbar)
	}
}

func (z *savedZone) transfer(c *codec.Codec) {
	codec.Integer(c, &z.id, 0, math.MaxUint32)
	codec.Integer(c, &z.suspended, 0, math.MaxUint32)
	codec.Integer(c, &z.cabinet.latched, 0, len(effect.SpeedNames)-1)
	c.Flag(&z.cabinet.heldFast)
	c.Flag(&z.cabinet.braking)
}

func (m *Move) transfer(c *codec.Codec, format int) {
	codec.Integer(c, &m.Zone, 0, math.MaxUint32)
	c.Text(&m.Key)
	c.Number(&m.Value, -math.MaxFloat64, math.MaxFloat64)
	codec.Integer(c, &m.Source, 0, math.MaxUint16)
	c.Flag(&m.Deliberate)
	transferChannelNumber(c, &m.channel)
	codec.Integer(c, &m.by, byControl, byProfile)
	if format >= 3 {
		codec.Integer(c, &m.controller, 0, voice.Bend)
	}
}
