package match

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A precision is how many significant digits numbers are written with.
type precision struct{ usual, ratio int }

var (
	exact   = precision{9, 12}
	rounded = precision{3, 7}
)

const (
	maxRatio = 256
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
		sum += l.amp.peak()
	}
	return sum
}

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
	carrier, modulator, _ := m.tuning(l)
	line := fmt.Sprintf("carrier ratio %.5g, modulator ratio %.5g, index up to %.2g", carrier, modulator, l.index.peak())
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
	for _, p := range e.points {
		seconds = max(seconds, p.seconds) // a trial step may pass a close neighbour
		level := math.Round(p.level/e.peak()*math.Pow(10, float64(w.usual+1))) / math.Pow(10, float64(w.usual+1))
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
		if len(m.layers) > 1 {
			fmt.Fprintf(w, "\n[layer.%c]\nlevel = %s\n", 'a'+i, figure(l.amp.peak()/m.level(), w.usual))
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
	operator("modulator", modulator, l.modulatorDegrees)
	w.number("feedback", l.feedback, w.usual)

	amp, index := m.life.ending(l.amp), l.index
	if m.life.straight {
		amp, index = amp.then(l.releaseSeconds, 0), index.then(l.releaseSeconds, l.lastIndex)
	}
	w.table("amp")
	w.envelope(amp)
	w.keyUp(m.life, amp, l.releaseSeconds)
	if !m.life.released {
		w.WriteString("one_shot = true\n")
	}

	w.table("index")
	if w.number("max", index.peak(), w.usual); len(index.points) > 1 && index.peak() > 0 {
		w.envelope(index)
		w.keyUp(m.life, index, l.indexReleaseSeconds)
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
func (l life) ending(amp envelope) envelope {
	if l.sustained {
		return amp
	}
	const floorDB, longestSeconds = -60, 60
	seconds := -2 * 20 * math.Log10E / l.dbPerSecond // a straight fall of twice the time constant
	if amp.exp {
		seconds = (floorDB - measure.DB(amp.last().level/amp.peak())) / l.dbPerSecond
	}
	return amp.then(min(max(seconds, 0.05), longestSeconds), 0)
}
