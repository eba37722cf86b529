package main

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

// These give a performance in the form that package live takes.

func (f *soundFlags) tuned() (engine.Config, error) { return f.forLive(f.loadScene(nil)) }

func (f *soundFlags) loadForSong() (engine.Config, error) {
	return f.forLive(f.load("", performance.GeneralMIDI))
}

func (f *soundFlags) loadWithBank(name string) (engine.Config, error) {
	return f.forLive(f.load(name, performance.FactoryBank))
}

func (f *soundFlags) forLive(p performance.Performance, err error) (engine.Config, error) {
	config := f.engineConfig(p)
	config.Zones, config.Parts = nil, map[int]*patch.Patch{}
	programs := map[int]*patch.Patch{}
	for _, z := range p.Zones {
		if z.Home {
			config.Patch = z.Patch
		}
		if z.Drums {
			config.Drums = z.Patch
		}
		for _, channel := range z.Channels {
			config.Parts[channel] = z.Patch
		}
		for _, program := range z.Programs {
			programs[program] = z.Patch
		}
		if z.Origin.Path != "" {
			f.files = append(f.files, live.File{Patch: z.Patch, Path: z.Origin.Path, Settings: z.Origin.Settings})
		}
	}
	for program := range len(programs) {
		config.Bank = append(config.Bank, programs[program])
	}
	return config, err
}
