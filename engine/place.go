package engine

import (
	"fmt"
	"slices"
)

func (z *Zone) hasPlace() bool {
	return z.Home || z.Drums || len(z.Channels)+len(z.Programs)+len(z.Entries) > 0
}

// A place is where zones play: home, the drums, or a numbered channel, program or entry.
type place struct {
	kind   placeKind
	number int
}

type placeKind string

const (
	atHome    placeKind = "home"
	inDrums   placeKind = "the drums"
	onChannel placeKind = "channel"
	inProgram placeKind = "program"
	inEntry   placeKind = "entry"
)

func (p place) String() string {
	if p.kind == atHome || p.kind == inDrums {
		return string(p.kind)
	}
	return fmt.Sprint(p.kind, " ", p.number)
}

// places lists each of the zone's places once.
func (z *Zone) places() (places []place) {
	if z.Home {
		places = append(places, place{kind: atHome})
	}
	if z.Drums {
		places = append(places, place{kind: inDrums})
	}
	for _, channel := range distinct(z.Channels) {
		places = append(places, place{onChannel, channel})
	}
	for _, program := range distinct(z.Programs) {
		places = append(places, place{inProgram, program})
	}
	for _, entry := range distinct(z.Entries) {
		places = append(places, place{inEntry, entry})
	}
	return places
}

// distinct returns the numbers in order, each once. Nearly every zone has one or none, which takes no copy.
func distinct(numbers []int) []int {
	if len(numbers) < 2 {
		return numbers
	}
	return slices.Compact(slices.Sorted(slices.Values(numbers)))
}
