package record

import (
	"io"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	// sectorBytes is the least that a disk writes whole or not at all.
	sectorBytes = 512
	// paddingHeaderBytes begin the padding: a delta time, 0xFF, 0x7F, three bytes of length, and midi.PrivatePadding.
	paddingHeaderBytes = 8
	// minPadding is the shortest event whose length takes three bytes.
	minPadding = 1<<14 + paddingHeaderBytes

	minRoom, maxRoom = 16 << 10, 512 << 10
	minSlot          = 1 << 10
)

// A disk holds one file.
type disk interface {
	io.WriterAt
	// replace gives the file new contents, all at once or not at all.
	replace(contents []byte) error
	// sync keeps the writes that follow from reaching the disk before those that came earlier.
	sync() error
}

// A midiFile is a Standard MIDI File that grows, and is whole between any two writes.
//
// Appending would have to change the track's length and its end at once, and those lie far apart.
// So the file is longer than it needs to be, and hides the spare room in a meta event that readers skip:
//
//	header, events | padding ... | slot 0 | padding | slot 1 | end of track
//
// Each slot can hold an ending, which lifts the keys that are down. The first padding reaches to the
// ending in force; the second hides slot 1 while that is in slot 0. New events and the next ending
// are written where they are hidden. Then one write, over the header of the first padding, reveals them all.
// When the room runs out a larger file takes this one's place, and at the end one with no padding.
type midiFile struct {
	disk   disk
	events []byte

	// Offsets count from the first event.
	slotEnds  [2]int
	slotBytes int
	slot      int // the one in force
}

// append adds events, and replaces the ending. On an error the file is whole, with or without them.
func (f *midiFile) append(events, ending []byte) error {
	from := len(f.events)
	f.events = append(f.events, events...)
	for (headerBytes+len(f.events))%sectorBytes > sectorBytes-paddingHeaderBytes {
		f.events = append(f.events, 0, midi.Meta, midi.MetaText, 0)
	}
	if len(ending) > f.slotBytes || len(f.events)+minPadding > f.slotEnds[0]-f.slotBytes {
		return f.grow(ending)
	}
	f.slot = 1 - f.slot
	endingAt := f.slotEnds[f.slot] - len(ending)
	news := slices.Concat(f.events[from:], paddingHeader(endingAt-len(f.events)))
	if err := f.write(ending, endingAt); err != nil {
		return err
	}
	if err := f.write(news[paddingHeaderBytes:], from+paddingHeaderBytes); err != nil {
		return err
	}
	if err := f.disk.sync(); err != nil {
		return err
	}
	if err := f.write(news[:paddingHeaderBytes], from); err != nil {
		return err
	}
	return f.disk.sync()
}

func (f *midiFile) write(data []byte, offset int) error {
	_, err := f.disk.WriteAt(data, int64(headerBytes+offset))
	return err
}

func (f *midiFile) grow(ending []byte) error {
	f.slotBytes, f.slot = max(2*len(ending), minSlot), 0
	room := min(max(len(f.events)/4, minRoom), maxRoom)
	first := make([]byte, minPadding+room+f.slotBytes-len(ending))
	copy(first, paddingHeader(len(first)))
	second := track{}
	second.meta(midi.MetaPrivate, midi.PrivatePadding+string(make([]byte, f.slotBytes)))
	f.slotEnds[0] = len(f.events) + len(first) + len(ending)
	f.slotEnds[1] = f.slotEnds[0] + len(second.data)
	return f.disk.replace(wholeFile(f.events, first, ending, second.data))
}

// paddingHeader begins an event of so many bytes in all.
func paddingHeader(size int) []byte {
	length := size - paddingHeaderBytes + len(midi.PrivatePadding)
	return append(appendNumber([]byte{0, midi.Meta, midi.MetaPrivate}, int64(length)), midi.PrivatePadding...)
}

// trim drops the padding of a file whose last append had this ending.
func (f *midiFile) trim(ending []byte) error { return f.disk.replace(wholeFile(f.events, ending)) }
