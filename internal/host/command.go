package host

import (
	"encoding/binary"
	"io"
	"math"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// A command is a kind, the length of its argument, and the argument. It is not
// gob, whose decoder makes garbage for each message: the child must make none while it plays.
type command []byte

const headerBytes = 1 + 4

var wire = binary.LittleEndian

type kind byte

// The kinds of command, and their arguments. All but playEvent, allowRest and forbidRest are parts of an edit.
const (
	playEvent       kind = iota // source, the message's three bytes, its inputs and port, the time of arrival, and any SysEx
	setParameter                // zone, value and key
	setZones                    // a performance, encoded after the one before
	adjustZones                 // a performance, encoded likewise, of only the zones that differ and the backing song's gain
	setHome                     // a performance, encoded likewise, of only the zones that are at home now
	setTuning                   // a performance, encoded, that has only a tuning
	setGain                     // a number of dB
	setFader                    // a number of dB
	setBackingFader             // a number of dB
	setTranspose                // a number of semitones
	setTempo                    // a number of beats a minute
	forgetPrograms              // none
	letGo                       // none
	endEdit                     // none
	allowRest                   // none
	forbidRest                  // none
)

func appendCommand(commands []byte, what kind, argument []byte) []byte {
	commands = append(commands, byte(what))
	commands = wire.AppendUint32(commands, uint32(len(argument)))
	return append(commands, argument...)
}

func (c command) kind() kind { return kind(c[0]) }

func (c command) isOfEdit() bool {
	return c.kind() != playEvent && c.kind() != allowRest && c.kind() != forbidRest
}

func (c command) argument() []byte { return c[headerBytes:] }

// nextCommand cuts the first command off the front of some.
func nextCommand(commands []byte) (first command, rest []byte) {
	end := headerBytes + wire.Uint32(commands[1:])
	return commands[:end], commands[end:]
}

// readCommand reuses the memory of an earlier command.
func readCommand(in io.Reader, earlier command) (command, error) {
	c := slices.Grow(earlier[:0], headerBytes)[:headerBytes]
	if _, err := io.ReadFull(in, c); err != nil {
		return nil, err
	}
	length := int(wire.Uint32(c[1:]))
	c = slices.Grow(c, length)[:headerBytes+length]
	_, err := io.ReadFull(in, c.argument())
	return c, err
}

// appendEvent gives the time by the wall clock, the only one that two processes share.
func appendEvent(commands []byte, event engine.Event, arrived time.Time) []byte {
	argument := wire.AppendUint16(nil, event.Source)
	argument = append(argument, event.Status, event.Data1, event.Data2, event.Inputs, event.Port)
	argument = wire.AppendUint64(argument, uint64(arrived.UnixNano()))
	return appendCommand(commands, playEvent, append(argument, event.SysEx...))
}

// status is that of a playEvent's message.
func (c command) status() byte { return c.argument()[2] }

// event makes garbage only for a SysEx.
func (c command) event() (event engine.Event, arrived time.Time) {
	a := c.argument()
	event = engine.Event{Source: wire.Uint16(a), Status: c.status(), Data1: a[3], Data2: a[4], Inputs: a[5], Port: a[6], SysEx: string(a[15:])}
	return event, time.Unix(0, int64(wire.Uint64(a[7:])))
}

func appendParameter(commands []byte, zone engine.ZoneID, key string, value float64) []byte {
	argument := wire.AppendUint32(nil, uint32(zone))
	argument = wire.AppendUint64(argument, math.Float64bits(value))
	return appendCommand(commands, setParameter, append(argument, key...))
}

func (c command) parameter() (zone engine.ZoneID, key []byte, value float64) {
	a := c.argument()
	return engine.ZoneID(wire.Uint32(a)), a[12:], math.Float64frombits(wire.Uint64(a[4:]))
}

func appendNumber(commands []byte, what kind, number float64) []byte {
	return appendCommand(commands, what, wire.AppendUint64(nil, math.Float64bits(number)))
}

func (c command) number() float64 { return math.Float64frombits(wire.Uint64(c.argument())) }
