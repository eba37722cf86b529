package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
)

// Config sets an engine up for the performance. Rate and Backing.Starts are the caller's to fill in.
func (p Performance) Config() engine.Config {
	m, inputs := p.Master, p.Inputs()
	config := engine.Config{
		Voices: m.Voices, GainDB: m.GainDB, Transpose: m.Transpose, Tempo: m.Tempo, VelocityCurve: m.VelocityCurve,
		Channel: m.Channel, MPE: m.MPE, Seed: m.Seed, Tuning: p.Tuning,
		Profile: p.Profile.config(inputs),
		Backing: engine.Backing{Song: p.Backing.Song.forEngine(), GainDB: p.Backing.GainDB},
	}
	config.Zones = slices.Grow(config.Zones, len(p.Zones))
	strips := p.strips()
	for i, z := range p.Zones {
		if z.HasPlace() {
			z.Input = inputs.number(z.InputName)
			z.GainDB, z.Strip = p.SetList.GainOf(z), strips[i]
			config.Zones = append(config.Zones, z.Zone)
		}
	}
	for _, e := range p.SetList.Entries {
		config.SetList = append(config.SetList, engine.Entry{
			Transpose: e.Transpose, Tempo: e.Tempo, Song: e.Song.forEngine(), SongGainDB: e.SongGainDB,
		})
	}
	if len(p.Songs()) > 0 {
		zones, _ := generalMIDI() // no song is made unless this works
		config.Backing.Zones = slices.Clone(zones)
	}
	return config
}
