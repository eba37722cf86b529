package patches

import (
	_ "embed"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/gmmap"
	"github.com/sideband-synth/sideband/patch"
)

// wheelVibratoCents is what the mod wheel adds in a song.
const wheelVibratoCents = 40

// songRoom is the map's only reverb, so that a whole song shares one chain of effects.
var songRoom = []string{"reverb.size=0.6", "reverb.decay=1.6", "reverb.mix=0.14"}

// GeneralMIDI returns the factory's sounds for the 128 General MIDI programs, and
// the drum kit, as an engine's Bank and Drums. They are fitted to songs: all play
// chords, follow General MIDI's velocity curve and take vibrato from the mod wheel.
func GeneralMIDI() (programs []*patch.Patch, drums *patch.Patch, err error) {
	rows, err := gmmap.Rows()
	if err != nil {
		return nil, nil, err
	}
	parsed := map[string]*patch.Patch{}
	for _, row := range rows {
		if parsed[row.Patch] == nil {
			if parsed[row.Patch], err = Load(row.Patch); err != nil {
				return nil, nil, err
			}
		}
		program, err := parsed[row.Patch].With(songSettings(parsed[row.Patch], row)...)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", row.Instrument, err)
		}
		programs = append(programs, program)
	}
	drums, err = songKit()
	return programs, drums, err
}

//go:embed songkit.toml
var songKitLayers []byte

// songKit is the patch `drums`, with the sounds of other kits and the effects on its free keys.
func songKit() (*patch.Patch, error) {
	text, err := Text("drums")
	if err != nil {
		return nil, err
	}
	kit, err := patch.Parse("drums.toml", slices.Concat(text, []byte("\n"), songKitLayers))
	if err != nil {
		return nil, err
	}
	return kit.With(songRoom...)
}

// songSettings turn a factory patch into one of the map's programs.
func songSettings(p *patch.Patch, row gmmap.Row) []string {
	vibratoCents := p.Number("lfo.pitch")
	settings := []string{
		"name=" + row.Instrument, "play=poly", "amp.velocity=1",
		fmt.Sprintf("level=%.4f", p.Number("level")*math.Pow(10, row.LevelDB/20)),
		"control.wheel.source=wheel", "control.wheel.target=lfo.pitch",
		fmt.Sprintf("control.wheel.range=[%g, %g]", vibratoCents, vibratoCents+wheelVibratoCents),
	}
	// Songs send aftertouch freely, and General MIDI gives it no meaning to rely on.
	if slices.Contains(p.Controls(), "aftertouch") {
		settings = append(settings, "control.aftertouch=")
	}
	if p.Text("category") != "bass" {
		settings = append(settings, songRoom...)
	}
	return append(settings, row.Settings...)
}
