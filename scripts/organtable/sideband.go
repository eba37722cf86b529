package main

import (
	"fmt"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// sideband plays driven takes on one patch, and the rest on another.
type sideband struct{ clean, driven *patch.Patch }

// loadOrgan reads a patch by its name or path, and changes some of its keys.
func loadOrgan(name string, settings []string) (*patch.Patch, error) {
	entry, err := library.Find(name)
	if err != nil {
		return nil, err
	}
	p, err := entry.Load()
	if err != nil {
		return nil, err
	}
	if !p.Has("organ") {
		return nil, fmt.Errorf("%s has no [organ] table", name)
	}
	return p.With(settings...)
}

func (s sideband) patchFor(t take) (*patch.Patch, error) {
	p := s.clean
	if t.driven {
		p = s.driven
	}
	settings := []string{"organ.drawbars=" + t.drawbars, "organ.scanner=off", "echo.on=false", "reverb.on=false"}
	if t.percussion {
		settings = append(settings, "organ.percussion=third", "organ.percussion_soft=false")
	} else {
		settings = append(settings, "organ.percussion=off")
	}
	if t.cabinet == noCabinet {
		settings = append(settings, "rotary.on=false")
	} else if p.Has("rotary") {
		settings = append(settings, "rotary.speed="+string(t.cabinet))
	}
	return p.With(settings...)
}

func (s sideband) play(t take) ([]float64, error) {
	p, err := s.patchFor(t)
	if err != nil {
		return nil, err
	}
	e, err := engine.New(engine.Config{Rate: rate, Patch: p})
	if err != nil {
		return nil, err
	}
	length := engine.Latency + t.frames()
	left, right := make([]float32, length), make([]float32, length)
	e.Render(left, right, t.events(0))
	return measure.Float64(left[engine.Latency:]), nil
}
