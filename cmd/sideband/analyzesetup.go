package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/lab/analysis"
	"github.com/sideband-synth/sideband/internal/performance"
)

// analyzeSetup measures a note of a setup as it would a recording, since no one formula covers several patches.
// The note is played on the channel of the first zone that has it, and is heard by the zones of every input.
func analyzeSetup(name string, p performance.Performance, note analysis.Note) (*analysis.Report, error) {
	heading := fmt.Sprintf("%s: %s, velocity %d", name, text.KeyName(note.Key), note.Velocity)
	zones := slices.DeleteFunc(slices.Clone(p.Zones), func(z performance.Zone) bool {
		return note.Key < z.Keys[0] || note.Key > z.Keys[1] || note.Velocity < z.Velocities[0] || note.Velocity > z.Velocities[1]
	})
	if len(zones) == 0 {
		return nil, fmt.Errorf("%s: no zone plays that; try another --note or --velocity", heading)
	}
	channel := cmp.Or(zones[0].OnlyChannel, 1)
	var names []string
	var notes []analysis.Note
	for _, z := range zones {
		if z.OnlyChannel == 0 || z.OnlyChannel == channel {
			names = append(names, fmt.Sprintf("%s (%s)", z.Name, z.Patch.Name()))
			played := note
			played.Patch, played.Key = z.Patch, min(max(note.Key+z.Transpose, 0), midi.MaxData)
			notes = append(notes, played)
		}
	}
	mostFrames, err := analysis.PlayableFrames(notes...)
	if err != nil {
		return nil, err
	}
	sound, err := recordNote(p.Config(), channel, note, int(mostFrames))
	if err != nil {
		return nil, err
	}
	var ending string
	switch played := int64(sound.Frames()); played {
	case frames(note.HoldSeconds, sound.Rate) + frames(songTailSeconds, sound.Rate):
		ending = analysis.StillRings(songTailSeconds)
	case mostFrames:
		ending = analysis.CutShort(sound.Seconds())
	}
	report, err := analysis.OfRecording(heading, sound)
	if err != nil && ending != "" {
		err = fmt.Errorf("%w; %s", err, ending)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", heading, err)
	}
	report.Story[0] = heading
	report.Story = slices.Insert(report.Story, 1, "  zones: "+strings.Join(names, ", "))
	if ending != "" {
		report.Story = append(report.Story, "  "+ending)
	}
	return report, nil
}

// recordNote plays no more than so many frames of a note at full channel volume, as that of a patch is played.
func recordNote(config engine.Config, channel int, note analysis.Note, mostFrames int) (*wav.Sound, error) {
	config.Rate, config.Seed = defaultRate, note.Seed
	events := []engine.Event{
		engine.ControlChange(channel, midi.CCVolume, midi.MaxData),
		engine.NoteOn(channel, note.Key, note.Velocity),
		engine.NoteOff(channel, note.Key).At(frames(note.HoldSeconds, config.Rate)),
	}
	take, err := offline.New(config, events, frames(songTailSeconds, config.Rate))
	if err != nil {
		return nil, err
	}
	sound := &wav.Sound{Rate: config.Rate, Channels: make([][]float32, 2)}
	var left, right [4096]float32
	for filled := len(left); filled == len(left); {
		filled = take.Fill(left[:min(mostFrames-sound.Frames(), len(left))], right[:])
		sound.Channels[0] = append(sound.Channels[0], left[:filled]...)
		sound.Channels[1] = append(sound.Channels[1], right[:filled]...)
	}
	return sound, nil
}
