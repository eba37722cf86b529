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

// Split the keyboard between a bass and a piano, and brighten the piano a quarter of a second in.
func ExampleZone() {
	bass, err := patches.Load("electric-bass")
	if err != nil {
		log.Fatal(err)
	}
	piano, err := patches.Load("electric-piano")
	if err != nil {
		log.Fatal(err)
	}
	synth, err := engine.New(engine.Config{Zones: []engine.Zone{
		{ID: 1, Patch: bass, Home: true, Keys: [2]int{0, 47}},
		{ID: 2, Patch: piano, Home: true, Keys: [2]int{48, 127}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	index, err := engine.Lookup(piano, "index.max")
	if err != nil {
		log.Fatal(err)
	}
	left, right := make([]float32, 24000), make([]float32, 24000)
	synth.Render(left, right, []engine.Event{
		engine.NoteOn(1, 36, 100), engine.NoteOn(1, 64, 100), engine.SetParameter(2, index, 4).At(12000),
	})
	fmt.Println("voices:", synth.Status().Voices, "last played: zone", synth.Status().Zone)
	// Output: voices: 2 last played: zone 2
}

// Carry the mod wheel's work over to a new engine, as when the sample rate changes.
func ExampleEngine_Snapshot() {
	organ, err := patches.Load("organ")
	if err != nil {
		log.Fatal(err)
	}
	first, err := engine.New(engine.Config{Patch: organ})
	if err != nil {
		log.Fatal(err)
	}
	first.Render(make([]float32, 64), make([]float32, 64), []engine.Event{engine.ControlChange(1, 1, 127)})

	var snapshot engine.Snapshot
	first.Snapshot(&snapshot)
	second, err := engine.New(engine.Config{Rate: 96000, Patch: organ, Snapshot: &snapshot})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(snapshot.Moves[0].Setting(), "rotor:", second.Status().Rotor)
	// Output: rotary.speed=fast rotor: fast
}
