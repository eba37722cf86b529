package engine_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patches"
)

// Render one second of a clarinet, whose key lifts halfway through.
func Example() {
	clarinet, err := patches.Load("clarinet")
	if err != nil {
		log.Fatal(err)
	}
	synth, err := engine.New(engine.Config{Rate: 48000, Patch: clarinet})
	if err != nil {
		log.Fatal(err)
	}
	events := []engine.Event{engine.NoteOn(1, 69, 100), engine.NoteOff(1, 69).At(24000)}

	left, right := make([]float32, 12000), make([]float32, 12000)
	for range 4 {
		events = synth.Render(left, right, events)
		fmt.Println("voices:", synth.Status().Voices, "audible:", slices.Max(left) > 0.01)
	}
	// Output:
	// voices: 1 audible: true
	// voices: 1 audible: true
	// voices: 0 audible: true
	// voices: 0 audible: false
}
