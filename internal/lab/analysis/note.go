package analysis

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

const (
	noteRate    = 48000
	keyA4, hzA4 = 69, 440

	// tailSeconds is the longest ring-out, whose last fadeSeconds are faded.
	tailSeconds, fadeSeconds = 20, 0.02
	tailFrames               = tailSeconds * noteRate

	// silentDB is the peak level under which a note has nothing to show.
	silentDB = -120
	// A sound that peaks over limitedDB may have met the limiter, and safeGainDB keeps it clear.
	limitedDB, safeGainDB = -1.5, -48
)

// A Note is one key press on channel 1, at full channel volume.
type Note struct {
	Patch         *patch.Patch
	Key, Velocity int
	HoldSeconds   float64
	Seed          uint64
}

// OfNote plays a note and analyses it. The spectrum is taken ahead of the effects,
// where the formulas hold.
func OfNote(n Note) (*Report, error) {
	heading := fmt.Sprintf("%s: %s (%s), velocity %d", n.Patch.Name(), text.KeyName(n.Key), hertz(n.hz()), n.Velocity)
	r := &Report{heading: heading, Story: []string{heading}, rate: noteRate, holdSeconds: n.HoldSeconds, keyHz: n.hz()}
	traces, frames, err := traceWithin(mostPlayingWork, []Note{n})
	if err != nil {
		return nil, err
	}
	r.layers = soundingLayers(n.Patch, traces)
	if r.samples, err = n.render(frames, 0); err != nil {
		return nil, err
	}
	isCut := int64(len(r.samples)) == frames && frames < n.holdFrames()+tailFrames
	if len(r.layers) == 0 || len(r.samples) < fewestFrames || measure.DB(measure.Peak(r.samples)) < silentDB {
		remedy := n.remedy()
		if isCut {
			remedy = CutShort(r.seconds(len(r.samples)))
		}
		return nil, fmt.Errorf("%s makes no sound at key %s and velocity %d, held for %g s; %s",
			n.Patch.Name(), text.KeyName(n.Key), n.Velocity, n.HoldSeconds, remedy)
	}
	dry, err := r.dry(n, frames)
	if err != nil {
		return nil, err
	}
	r.samples = audible(r.samples)
	r.spacingHz = r.layersSpacingHz()
	r.tellLayers(n)
	r.compare(audible(dry))
	if isCut {
		r.tell("%s", CutShort(r.seconds(int(frames))))
	} else if r.seconds(len(r.samples)) > n.HoldSeconds+tailSeconds-fadeSeconds {
		r.tell("%s", StillRings(tailSeconds))
	}
	return r, nil
}

// remedy suggests a key that the patch plays.
func (n Note) remedy() string {
	program := voice.Compile(n.Patch, noteRate)
	plays := func(key int) bool { return program.Plays(&voice.Note{Key: key, Velocity: n.Velocity}) }
	for key := 0; key <= 127 && !plays(n.Key); key++ {
		if plays(key) {
			return "its lowest key is " + text.KeyName(key)
		}
	}
	return "check its level, and try another --note, --velocity or --hold"
}

func (n Note) hz() float64       { return hzA4 * math.Exp2(float64(n.Key-keyA4)/12) }
func (n Note) holdFrames() int64 { return int64(math.Round(n.HoldSeconds * noteRate)) }

// render returns no more than so many frames of the mean of the two channels, played with a gain that is then undone.
func (n Note) render(mostFrames int64, gainDB float64) ([]float64, error) {
	const volume, full = 7, 127
	events := append([]engine.Event{engine.ControlChange(1, volume, full)}, offline.Chord([]int{n.Key}, n.Velocity, n.holdFrames())...)
	take, err := offline.New(engine.Config{Rate: noteRate, Voices: 1, Patch: n.Patch, Seed: n.Seed, GainDB: gainDB}, events, tailFrames)
	if err != nil {
		return nil, err
	}
	var left, right [4096]float32
	var samples []float64
	for frames := len(left); frames == len(left); {
		frames = take.Fill(left[:min(int(mostFrames)-len(samples), len(left))], right[:])
		for i := range frames {
			samples = append(samples, float64(left[i]+right[i])/2)
		}
	}
	floats.Scale(measure.FromDB(-gainDB), samples)
	return samples, nil
}

// dry is the note with no effects and no limiter.
func (r *Report) dry(n Note, frames int64) (samples []float64, err error) {
	samples = r.samples
	if off := withoutEffects(n.Patch); off != nil {
		r.remark = ", before the effects"
		if n.Patch, err = n.Patch.With(off...); err != nil {
			return nil, err
		}
		if samples, err = n.render(frames, 0); err != nil {
			return nil, err
		}
	}
	// One side of a panned sound peaks at twice the mean.
	if measure.DB(2*measure.Peak(samples)) > limitedDB {
		if samples, err = n.render(frames, safeGainDB); err != nil {
			return nil, err
		}
	}
	return append(samples, make([]float64, max(fewestFrames-len(samples), 0))...), nil
}

// withoutEffects returns the settings that switch off a patch's effects, and
// remove the controls that could switch them on again.
func withoutEffects(p *patch.Patch) (settings []string) {
	for _, table := range effect.Tables() {
		for _, param := range table.Params {
			key := table.Name + "." + param.Key
			isSwitch := param.Key == "on" || slices.Index(param.Choices, "off") == 0
			if !isSwitch || !p.Has(table.Name) {
				continue
			}
			if p.Number(key) != 0 {
				settings = append(settings, key+"=off")
			}
			for _, name := range p.Controls() {
				if _, target := voice.ReadControl(p, name); target == key {
					settings = append(settings, "control."+name+"=")
				}
			}
		}
	}
	return settings
}

// trace follows the note's layers for no more than so many frames.
func (n Note) trace(frames int64) ([]voice.LayerTrace, error) {
	return voice.Trace(voice.Note{
		Program: voice.Compile(n.Patch, noteRate), Key: n.Key, Velocity: n.Velocity, Hz: n.hz(),
		Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: &voice.Controllers{},
		Manual: n.manual(), Detached: true,
	}, noteRate, n.Seed, n.holdFrames(), frames)
}

func soundingLayers(p *patch.Patch, traces []voice.LayerTrace) (layers []layer) {
	for _, trace := range traces {
		if slices.ContainsFunc(trace.Points, func(p voice.TracePoint) bool { return p.Amp > 0 }) {
			layers = append(layers, newLayer(p, trace))
		}
	}
	return layers
}

// manual is the organ's keyboard that the key belongs to on channel 1.
func (n Note) manual() voice.Manual {
	p, key := n.Patch, float64(n.Key)
	pedals, lower := p.Has("organ.pedals"), p.Has("organ.lower")
	switch {
	case pedals && p.Number("organ.pedal_channel") == 1:
		return voice.Pedals
	case lower && p.Number("organ.lower_channel") == 1:
		return voice.Lower
	case pedals && key < p.Number("organ.pedal_split"):
		return voice.Pedals
	case lower && key < p.Number("organ.split"):
		return voice.Lower
	}
	return voice.Upper
}
