package session

import (
	"fmt"
	"testing"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
)

// BenchmarkDrag times one step of a drag, up to the engine, in a small patch and in the largest: of a live key, and of one that is compiled.
func BenchmarkDrag(b *testing.B) {
	for _, name := range []string{"electric-piano", "drums"} {
		p, _, err := performance.Load(performance.Request{Patch: name, Bank: performance.FactoryBank})
		if err != nil {
			b.Fatal(err)
		}
		s := New(Config{Performance: p, MIDI: []string{"none"}, StartHost: host.StartSilent})
		if err := s.Start(b.Context()); err != nil {
			b.Fatal(err)
		}
		for _, key := range []string{"index.max", "carrier.phase"} {
			b.Run(name+"/"+key, func(b *testing.B) {
				for step := 0; b.Loop(); step++ {
					setting := fmt.Sprint("layer.", p.Zones[0].Patch.Layers()[0], ".", key, "=", 1+step%300)
					if err := s.Drag(s.State().Current, key, setting); err != nil {
						b.Fatal(err)
					}
					<-s.delivered()
				}
			})
		}
		s.Close()
	}
}
