package songfile

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A Take is a file that Sideband has recorded, just as it was played: no overlap is separated.
type Take struct {
	events []Event
	metas  []meta
}

// A meta is a device name, a marker or a sequencer-specific event.
type meta struct {
	Event // its order is that of the event that follows it
	Meta
}

// A Meta is a meta event's kind and its bytes.
type Meta struct {
	Kind byte
	Text string
}

// keepMeta notes a take's signature, and from there on the meta events that mean something in one.
func (t *track) keepMeta(kind byte, payload []byte) {
	switch {
	case kind == midi.MetaText && t.tick == 0 && string(payload) == midi.TakeSignature:
		t.isTake = true
	case t.isTake && (kind == midi.MetaDeviceName || kind == midi.MetaMarker || kind == midi.MetaPrivate):
		t.metas = append(t.metas, meta{Event{Time: t.tick, order: t.nextOrder()}, Meta{kind, string(payload)}})
		t.weight++
	}
}

// take returns nil for any other file. The events must have been sorted and timed.
func (s *score) take(tempos tempoMap) *Take {
	if !s.isTake {
		return nil
	}
	slices.SortStableFunc(s.metas, func(a, b meta) int { return cmp.Compare(a.Time, b.Time) })
	cursor := tempos.start()
	for i := range s.metas {
		s.metas[i].Time = cursor.timeOf(s.metas[i].Time)
	}
	return &Take{slices.Clone(s.events), s.metas}
}

// Walk goes through the take in order. Times are in the song's units.
func (t *Take) Walk(onEvent func(Event), onMeta func(time int64, m Meta)) {
	metas := t.metas
	for _, e := range t.events {
		for ; len(metas) > 0 && playingOrder(metas[0].Event, e) <= 0; metas = metas[1:] {
			onMeta(metas[0].Time, metas[0].Meta)
		}
		onEvent(e)
	}
	for _, m := range metas {
		onMeta(m.Time, m.Meta)
	}
}
