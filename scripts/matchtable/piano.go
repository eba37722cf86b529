package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const lowestPianoKey, highestPianoKey = 21, 108

// touches are the ways in which every key is played.
var touches = []note{
	{name: "short", velocity: 100, holdSeconds: 0.1},
	{name: "soft", velocity: 40, holdSeconds: 0.3, inRoom: true},
	{name: "second", velocity: 100, holdSeconds: 1},
	{name: "long", velocity: 120, holdSeconds: 4, inRoom: true},
}

// pianoTable counts the piano's keys that are found, and names the rest.
func pianoTable() error {
	fmt.Println("| Touch | Held (s) | Velocity | Room noise | Keys found | Missed |\n|---|---|---|---|---|---|")
	for _, n := range touches {
		if !strings.Contains(n.name, *only) {
			continue
		}
		var missed []string
		for n.key = lowestPianoKey; n.key <= highestPianoKey; n.key++ {
			if _, err := n.record(); err != nil {
				return err
			}
			m, err := n.match(1)
			if err != nil {
				return err
			}
			if m.key != int(n.key) {
				missed = append(missed, text.KeyName(int(n.key)))
			}
		}
		const keys = highestPianoKey - lowestPianoKey + 1
		room := map[bool]string{false: "no", true: "yes"}[n.inRoom]
		fmt.Printf("| %s | %g | %d | %s | %d of %d | %s |\n",
			n.name, n.holdSeconds, n.velocity, room, keys-len(missed), keys, cmp.Or(strings.Join(missed, ", "), "none"))
	}
	return nil
}
