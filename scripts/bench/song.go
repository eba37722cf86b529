package main

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	rate           = 48000
	ticksPerSecond = 200
)

type message struct {
	tick  int
	bytes []byte
}

// midiFile is a standard MIDI file of one track that lasts so many seconds.
func midiFile(messages []message, seconds int) []byte {
	const header = "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x64" // one track, 100 ticks a beat
	messages = append(messages, message{seconds * ticksPerSecond, []byte{0xFF, 0x2F, 0}})
	slices.SortStableFunc(messages, func(a, b message) int { return cmp.Compare(a.tick, b.tick) })
	var track []byte
	now := 0
	for _, m := range messages {
		wait := m.tick - now
		track = append(track, byte(wait>>14)|0x80, byte(wait>>7)|0x80, byte(wait)&0x7F)
		track, now = append(track, m.bytes...), m.tick
	}
	return append(binary.BigEndian.AppendUint32([]byte(header+"MTrk"), uint32(len(track))), track...)
}

// heldKeys strikes the keys together, so many to a channel, and holds them.
func heldKeys(keys []byte, perChannel, seconds int) []byte {
	var messages []message
	for i, key := range keys {
		channel := byte(i / perChannel % midi.Channels)
		messages = append(messages,
			message{0, []byte{midi.NoteOn | channel, key, 127}}, message{seconds * ticksPerSecond, []byte{midi.NoteOff | channel, key, 0}})
	}
	return midiFile(messages, seconds)
}

// spread is so many keys, evenly over a range that starts at low.
func spread(count, low, width int) []byte {
	const stride = 37 // has no factor in common with any width
	keys := make([]byte, count)
	for i := range keys {
		keys[i] = byte(low + i*stride%width)
	}
	return keys
}
