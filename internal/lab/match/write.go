package match

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A precision is how many significant digits numbers are written with.
type precision struct{ usual, ratio int }

var (
	exact   = precision{9, 12}
	rounded = precision{3, 7}
)

const (
	maxRatio    = 256
	stretchMode = "mode = \"stretch\"\n"
	// widestDetuneCents is how far a recording may be from its key and still be that key, out of tune.
	widestDetuneCents = 120
)

func figure(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

// level is the sum of the layers' peaks, which the patch plays at level 1.
func (m model) level() (sum float64) {
	for _, l := range m.layers {
		sum += l.amp.peak() / l.makeup()
	}
	return sum
}

func (l layer) makeup() float64 { return cmp.Or(l.wave.makeup, 1) }

// tuning returns a layer's ratios to the key. A harmonic layer has whole ones, and
// a detuning in cents for how far the recording was from the key.
func (m model) tuning(l layer) (carrier, modulator, detune float64) {
	if detune = cents(m.fundamentalHz, keyHz(m.key)); l.harmonic && math.Abs(detune) < widestDetuneCents {
		return l.carrier, l.modulator, detune
	}
	carrierHz, modulatorHz := m.frequencies(l)
	return min(carrierHz/keyHz(m.key), maxRatio), min(modulatorHz/keyHz(m.key), maxRatio), 0
}

func (m model) describe(l layer) string {
	if l.isWave() {
		cutoffHz := func(p point) float64 { return lowestCutoff * m.fundamentalHz * math.Exp2(p.level) }
		return fmt.Sprintf("a wave of %d harmonics, through a filter that goes from %.0f to %.0f Hz",
			len(l.wave.partials), cutoffHz(l.brightness.points[0]), cutoffHz(l.brightness.last()))
	}
	carrier, modulator, _ := m.tuning(l)
	line := fmt.Sprintf("carrier ratio %.5g, modulator ratio %.5g, index up to %.2g", carrier, modulator, l.brightness.peak())
	if l.feedback > 0 {
		line += fmt.Sprintf(", feedback %g", l.feedback)
	}
	return line
}

// A writer builds TOML.
type writer struct {
	strings.Builder
	precision
	prefix string // of the tables of the layer being written
}

func (w *writer) table(name string) { fmt.Fprintf(w, "\n[%s%s]\n", w.prefix, name) }

// number leaves out a zero, which is the default of every key that may have one.
func (w *writer) number(key string, x float64, digits int) {
	if math.Abs(x) > math.Pow(10, -float64(digits)) {
		fmt.Fprintf(w, "%s = %s\n", key, figure(x, digits))
	}
}

func (w *writer) envelope(e envelope) {
	var points []string
	var seconds float64
	scale := math.Pow(10, float64(w.usual+1))
	for _, p := range e.points {
		seconds = max(seconds, p.seconds) // a trial step may pass a close neighbour
		level := math.Round(p.level/e.peak()*scale) / scale
		if e.exp && p.level > 0 {
			level = max(p.level/e.peak(), 0.1/scale) // since 0 would count as -60 dB
		}
		points = append(points, "["+figure(seconds, w.usual)+", "+figure(level, w.usual)+"]")
	}
	fmt.Fprintf(w, "points = [%s]\n", strings.Join(points, ", "))
	if e.exp {
		w.WriteString("curve = \"exp\"\n")
	}
}

// write returns the model as a patch without a name.
func (m model) write(digits precision) []byte {
	w := &writer{precision: digits}
	// Only the first layer can be a wave, and so need a level over 1.
	first := m.layers[0]
	patchLevel := math.Ceil(first.amp.peak() / m.level() / maxLevel)
	layered := len(m.layers) > 1 || patchLevel > 1
	if patchLevel > 1 {
		w.number("level", patchLevel, w.usual)
	} else if !layered && first.isWave() {
		w.number("level", first.makeup(), w.usual)
		w.WriteString(stretchMode)
	}
	if v := m.vibrato; v.cents > 0 {
		w.table("lfo")
		w.number("rate", v.hz, w.usual+1)
		w.number("pitch", v.cents, w.usual)
		w.number("phase", math.Remainder(v.degrees, 360), w.usual)
		w.number("delay", v.delaySeconds, w.usual)
	}
	if b := m.bend; b.seconds > 0 {
		w.table("pitch")
		w.number("depth", b.cents/100, w.usual)
		w.number("decay", b.seconds*math.Log(1000), w.usual)
	}
	for i, l := range m.layers {
		if layered {
			fmt.Fprintf(w, "\n[layer.%c]\nlevel = %s\n", 'a'+i, figure(l.amp.peak()/m.level()/patchLevel, w.usual))
			if l.isWave() {
				w.WriteString(stretchMode)
			}
			w.prefix = fmt.Sprintf("layer.%c.", 'a'+i)
		}
		m.writeLayer(w, l)
	}
	return []byte(w.String())
}

func (m model) writeLayer(w *writer, l layer) {
	carrier, modulator, detune := m.tuning(l)
	operator := func(name string, ratio, degrees float64) {
		w.table(name)
		w.number("ratio", ratio, w.ratio)
		if w.precision == exact || math.Abs(detune) >= 0.05 {
			w.number("detune", detune, w.usual)
		}
		if degrees = math.Remainder(degrees, 360); w.precision == exact || math.Abs(degrees) >= 1 {
			w.number("phase", degrees, w.usual)
		}
	}
	operator("carrier", carrier, l.degrees)
	if l.isWave() {
		w.harmonics(l.wave.table)
	}
	operator("modulator", modulator, l.modulatorDegrees)
	w.number("feedback", l.feedback, w.usual)

	amp, index := m.life.ending(l.amp, l.makeup()), l.brightness
	if m.life.straight {
		amp, index = amp.then(l.releaseSeconds, 0), index.then(l.releaseSeconds, l.lastIndex)
	}
	w.table("amp")
	w.envelope(amp)
	w.keyUp(m.life, amp, l.releaseSeconds)
	if !m.life.released {
		w.WriteString("one_shot = true\n")
	}

	if l.isWave() {
		m.writeFilter(w, l)
		return
	}
	w.table("index")
	if w.number("max", index.peak(), w.usual); len(index.points) > 1 && index.peak() > 0 {
		w.envelope(index)
		w.keyUp(m.life, index, l.indexReleaseSeconds)
	}
}

// harmonics scales a table so that its greatest size is 1, and gives each the same number of places.
func (w *writer) harmonics(table []float64) {
	unit := floats.Norm(table, math.Inf(1)) / math.Pow(10, float64(w.usual))
	figures := make([]string, len(table))
	for i, size := range table {
		figures[i] = figure(math.Round(size/unit)/math.Pow(10, float64(w.usual)), w.usual)
	}
	fmt.Fprintf(w, "harmonics = [%s]\n", strings.Join(figures, ", "))
}

// writeFilter has the cutoff follow the key in full, so that every key has the recording's spectrum and level.
func (m model) writeFilter(w *writer, l layer) {
	const trackedFromKey, lowestHz, highestHz = 60, 20, 20000
	cutoffHz, depth := lowestCutoff*m.fundamentalHz*keyHz(trackedFromKey)/keyHz(m.key), l.brightness.peak()
	w.table("filter")
	w.WriteString("type = \"bandpass\"\n")
	w.number("cutoff", min(max(cutoffHz, lowestHz), highestHz), w.usual)
	w.number("q", l.wave.q, w.usual)
	w.WriteString("key_track = 1\n")
	if w.number("depth", depth, w.usual); len(l.brightness.points) > 1 && depth > 0 {
		w.envelope(l.brightness)
	}
}

func (w *writer) keyUp(l life, e envelope, releaseSeconds float64) {
	if l.straight {
		fmt.Fprintf(w, "hold = %d\n", len(e.points)-1)
	} else if l.released {
		w.number("release", releaseSeconds, w.usual)
	}
}

// then adds a point so long after the last.
func (e envelope) then(seconds, level float64) envelope {
	return envelope{append(slices.Clip(e.points), point{e.last().seconds + seconds, level}), e.exp}
}

// ending carries a note that decays on to silence, past the end of its recording.
// A sustained one stays on its last point while the key is down.
func (l life) ending(amp envelope, makeup float64) envelope {
	if l.sustained {
		return amp
	}
	const floorDB, longestSeconds = -60, 60
	seconds := -2 * 20 * math.Log10E / l.dbPerSecond // a straight fall of twice the time constant
	floor := amp.peak() * measure.FromDB(floorDB) / makeup
	if amp.exp {
		seconds = measure.DB(floor/amp.last().level) / l.dbPerSecond
	}
	seconds = min(max(seconds, 0.05), longestSeconds)
	if amp.exp && makeup > 1 {
		// The engine's own floor, for a point at 0, would still be heard after the makeup.
		return amp.then(seconds, min(floor, amp.last().level)).then(0, 0)
	}
	return amp.then(seconds, 0)
}
