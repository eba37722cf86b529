package voice_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// Play one note into a bus, as the engine does.
func Example() {
	const rate = 48000
	sine, err := patch.Parse("sine.toml", []byte(`name = "Sine"`))
	if err != nil {
		log.Fatal(err)
	}
	pool, err := voice.NewPool(rate, 16, 0)
	if err != nil {
		log.Fatal(err)
	}
	bus := pool.NewBus()
	pool.Start(&voice.Note{
		Program: voice.Compile(sine, rate), Bus: bus, Key: 69, Velocity: 127, Hz: 440,
		Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: new(voice.Controllers),
	})

	left, right := make([]float32, voice.MaxFrames), make([]float32, voice.MaxFrames)
	pool.Render(len(left))
	bus.Drain(left, right)
	fmt.Printf("peak %.2f\n", slices.Max(left))
	// Output: peak 0.25
}
