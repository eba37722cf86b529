package voice

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// A slot is the place of one value in a pair's parameters.
type slot uint8

// maxSlots is as many as a slotSet can hold.
const maxSlots = 64

// liveParams are the rows of the patch's table that a layer may have and that
// may change while a note sounds. A row's position here is its slot.
var liveParams = slices.DeleteFunc(patch.Params(), func(p patch.Param) bool { return !p.Smoothed || !p.PerLayer })

// slotCount is how many slots are in use.
var slotCount = len(liveParams)

// findSlot returns the slot of a key as the top level spells it.
func findSlot(key string) (slot, bool) {
	i := slices.IndexFunc(liveParams, func(p patch.Param) bool { return p.Key == key })
	return slot(i), i >= 0
}

// slotOf is findSlot for package variables. A key that the table lacks stops
// every test of the package before it starts.
func slotOf(key string) slot {
	s, ok := findSlot(key)
	if !ok {
		panic("voice: " + key + " is not a live key of a layer")
	}
	return s
}

// extraSlot gives a package variable a slot that has no row in liveParams.
func extraSlot() slot {
	slotCount++
	return slot(slotCount - 1)
}

// A slotSet has a bit for each slot.
type slotSet uint64

const allSlots = ^slotSet(0)

func setOf(slots ...slot) (set slotSet) {
	for _, s := range slots {
		set.add(s)
	}
	return set
}

func (set slotSet) has(s slot) bool { return set&(1<<s) != 0 }
func (set *slotSet) add(s slot)     { *set |= 1 << s }
func (set *slotSet) remove(s slot)  { *set &^= 1 << s }

// withDefault holds the slots that have a value even where a patch gives none.
var withDefault = func() (set slotSet) {
	for s, param := range liveParams {
		if param.Default != "" {
			set.add(slot(s))
		}
	}
	return set
}()

// slotsIn returns the slots of a table's keys.
func slotsIn(table string) (set slotSet) {
	for s, param := range liveParams {
		if strings.HasPrefix(param.Key, table+".") {
			set.add(slot(s))
		}
	}
	return set
}

// operatorSlots are the slots of a [carrier] or [modulator] table.
type operatorSlots struct{ ratio, hz, detune slot }

func operatorSlotsOf(table string) operatorSlots {
	return operatorSlots{ratio: slotOf(table + ".ratio"), hz: slotOf(table + ".hz"), detune: slotOf(table + ".detune")}
}

// envelopeSlots are the slots of a table that holds an envelope.
type envelopeSlots struct{ delay, attack, decay, sustain, release, velocity, keyScale slot }

func envelopeSlotsOf(table string) envelopeSlots {
	return envelopeSlots{
		delay:    slotOf(table + ".delay"),
		attack:   slotOf(table + ".attack"),
		decay:    slotOf(table + ".decay"),
		sustain:  slotOf(table + ".sustain"),
		release:  slotOf(table + ".release"),
		velocity: slotOf(table + ".velocity"),
		keyScale: slotOf(table + ".key_scale"),
	}
}
