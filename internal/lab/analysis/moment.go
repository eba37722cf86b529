package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

const (
	// followedDB is how far a note may fade from its fullest, and still be predicted as it sounds.
	followedDB = -45
	// mostOtherLayers, the loudest, are predicted beside the one that is asked for.
	mostOtherLayers = 7
	neverFrames     = math.MaxInt64
)

// A Predictor gives the partials of a patch's notes from the formulas alone. It is quick enough to follow a drag.
type Predictor struct {
	patch   *patch.Patch
	program *voice.Program
}

// NewPredictor takes any patch but an organ's.
func NewPredictor(p *patch.Patch) *Predictor { return &Predictor{p, voice.Compile(p, noteRate)} }

// A Moment is the prediction for one layer at one time in a note.
type Moment struct {
	// Note is the one that is predicted: the nearest to the one asked for that the layer plays.
	// Unless it is Sounding, its Seconds are those at which it is fullest.
	Note engine.NoteStatus
	// Sidebands are the layer's partials, in rising order. Others are those of the other layers.
	Sidebands, Others []Sideband
	// CarrierHz is before the pitch envelope.
	CarrierHz float64
	// UnisonCents is how far each partial's copies lie either side of it. Its level is that of their sum.
	UnisonCents float64
	// Ratio is "1 : 2", or "". RatioStory says where the partials lie, and IndexStory how many there are.
	Ratio, RatioStory, IndexStory string
	// HasEffects and HasLFO say that the patch has these, which the prediction leaves out.
	HasEffects, HasLFO bool
}

// Predict gives the partials of a layer, or of the top level for "", which stands for the first layer if there are any.
// It follows a note while that sounds, and otherwise takes its fullest moment. Other layers that are muted are left out.
func (p *Predictor) Predict(layerName string, note engine.NoteStatus, isMuted func(layerName string) bool) (Moment, error) {
	prefix := ""
	if names := p.patch.Layers(); len(names) > 0 {
		prefix = "layer." + names[max(slices.Index(names, layerName), 0)] + "."
	}
	note, layers, err := p.chooseMoment(prefix, p.nearestPlayed(prefix, note))
	if err != nil {
		return Moment{}, err
	}
	m := Moment{Note: note, HasEffects: withoutEffects(p.patch) != nil, HasLFO: p.hasLFO(prefix)}
	if copies(p.patch, prefix) > 1 {
		m.UnisonCents = p.patch.Number(prefix + "unison.detune")
	}
	slices.SortStableFunc(layers, func(a, b layer) int { return cmp.Compare(b.Points[0].Amp, a.Points[0].Amp) })
	others := 0
	for _, l := range layers {
		switch {
		case l.Name == prefix:
			series := l.series(mostTerms)
			m.Sidebands, m.CarrierHz = l.sidebands(series, copies(p.patch, prefix)), l.CarrierHz
			m.Ratio, m.RatioStory = l.ratioSentence(p.patch, note.Hz*math.Exp2(note.Semitones/12))
			m.IndexStory = l.indexSentence(series, p.patch.Number(prefix+"index.max"))
		case others < mostOtherLayers && !isMuted(l.label):
			m.Others = append(m.Others, l.sidebands(l.series(mostTerms/2), copies(p.patch, l.Name))...)
			others++
		}
	}
	m.Sidebands, m.Others = thinned(m.Sidebands, mostSidebands), thinned(m.Others, mostSidebands/2)
	return m, nil
}

func copies(p *patch.Patch, prefix string) float64 { return p.Number(prefix + "unison.count") }

func (p *Predictor) hasLFO(prefix string) bool {
	return slices.ContainsFunc([]string{"pitch", "amp", "index", "cutoff"}, func(depth string) bool { return p.patch.Number(prefix+"lfo."+depth) > 0 })
}

// nearestPlayed brings a note within a layer's keys and velocities.
func (p *Predictor) nearestPlayed(prefix string, note engine.NoteStatus) engine.NoteStatus {
	within := func(value int, key string) int {
		ends := p.patch.Numbers(prefix + key)
		return min(max(value, int(ends[0])), int(ends[1]))
	}
	key, velocity := within(note.Key, "keys"), within(note.Velocity, "velocities")
	if key != note.Key || velocity != note.Velocity {
		note.Hz *= math.Exp2(float64(key-note.Key) / 12)
		note.Key, note.Velocity, note.Sounding = key, velocity, false
	}
	return note
}

// chooseMoment returns the note with the time that is predicted, and the layers at that time.
func (p *Predictor) chooseMoment(prefix string, note engine.NoteStatus) (engine.NoteStatus, []layer, error) {
	isAsked := func(l layer) bool { return l.Name == prefix }
	course, err := p.layersAt(note, neverFrames, p.likelySeconds(prefix)...)
	if err != nil {
		return note, nil, err
	}
	fullest := course[slices.IndexFunc(course, isAsked)].fullestPoint()
	if note.Sounding {
		now, err := p.layersAt(note, framesOf(note.HeldSeconds), note.Seconds)
		if err != nil || now[slices.IndexFunc(now, isAsked)].Points[0].Amp >= fullest.Amp*measure.FromDB(followedDB) {
			return note, now, err
		}
	}
	note.Sounding, note.Seconds = false, fullest.Seconds
	layers, err := p.layersAt(note, neverFrames, note.Seconds)
	return note, layers, err
}

// likelySeconds are the times at which a layer may be fullest: its envelopes' corners, and some between.
func (p *Predictor) likelySeconds(prefix string) []float64 {
	times := []float64{0.03, 0.1, 0.3, 1, 3, 10}
	for _, table := range envelopeTables {
		times = append(times, p.patch.Number(prefix+table+"delay")+p.patch.Number(prefix+table+"attack"))
		for point := range slices.Chunk(p.patch.Numbers(prefix+table+"points"), 2) {
			times = append(times, point[0])
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// fullestPoint is the first of the points at which the layer is loudest and brightest.
func (l *layer) fullestPoint() voice.TracePoint {
	const nearly = 0.99
	most, fullest := 0.0, l.Points[0]
	for _, p := range l.Points {
		if fullness := l.fullness(p); nearly*fullness > most {
			most, fullest = fullness, p
		}
	}
	return fullest
}

func (p *Predictor) layersAt(note engine.NoteStatus, holdFrames int64, seconds ...float64) ([]layer, error) {
	frames := make([]int64, len(seconds))
	for i := range frames {
		frames[i] = framesOf(seconds[i])
	}
	traces, err := voice.TraceAt(voice.Note{
		Program: p.program, Key: note.Key, Velocity: note.Velocity, Hz: note.Hz, Controllers: &voice.Controllers{},
		Expression: voice.Expression{Gain: note.Gain, Brightness: 1, Semitones: note.Semitones},
	}, noteRate, holdFrames, false, frames...)
	layers := make([]layer, len(traces))
	for i, trace := range traces {
		layers[i] = newLayer(p.patch, trace)
	}
	return layers, err
}

func framesOf(seconds float64) int64 { return int64(math.Round(seconds * noteRate)) }
