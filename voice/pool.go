package voice

import (
	"cmp"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/voice/internal/decimate"
)

const (
	fadeSeconds = 0.005
	// minSpares is the fewest slots kept for voices that are fading out.
	minSpares = 128
)

// A Pool is the allocator, and renders the voices that it has handed out.
// Only the audio thread uses it.
type Pool struct {
	rate                     float64
	smoothFrames, fadeFrames int64
	// topTurns is the highest frequency, in turns a frame, that the top rate can
	// hold without an audible alias.
	topTurns float64
	filters  *decimate.Design
	mixer    *mixer
	extras   extrasStock
	beats    beatClock

	now       int64
	seed      uint64
	notes     uint64
	limit     int
	sounding  int      // the active voices that are not fading
	someFirst bool     // some voice must plan before any renders
	voices    []Voice  // by slot
	active    []*Voice // oldest first
	free      []*Voice

	// These are working space.
	ranking          []rankedVoice
	filtered         []*Voice
	atStart, atPoint settings
	early, late      controlPoint
}

// NewPool allocates a pool for so many notes at once. It fails only when
// SIDEBAND_KERNEL names a kernel that this processor lacks.
func NewPool(rate float64, voices int, seed uint64) (*Pool, error) {
	kernels, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	slots := make([]Voice, voices+max(voices, minSpares))
	p := &Pool{
		rate: rate, smoothFrames: frames(param.NoteSmoothingSeconds, rate), fadeFrames: frames(fadeSeconds, rate),
		topTurns: 1<<decimate.MaxShift - decimate.Audible(rate),
		filters:  decimate.NewDesign(rate, kernels), mixer: newMixer(kernels),
		extras: newExtrasStock(voices), beats: beatClock{perFrame: midi.DefaultTempo / (60 * rate)},
		seed: hash(seed, 0), limit: voices, voices: slots, active: make([]*Voice, 0, len(slots)),
		free: make([]*Voice, 0, len(slots)), ranking: make([]rankedVoice, 0, voices), filtered: make([]*Voice, 0, len(slots)),
	}
	p.Reset()
	return p, nil
}

// Reset ends every voice at once and leaves the pool as NewPool gave it, so the
// same notes give the same samples again. The buses need a [Bus.Clear] too.
func (p *Pool) Reset() {
	for _, v := range p.active {
		v.end()
	}
	p.active = p.active[:0]
	p.free = p.free[:0]
	for slot := len(p.voices) - 1; slot >= 0; slot-- {
		p.free = append(p.free, &p.voices[slot])
	}
	p.now = 0
	p.SetBeat(0)
	p.notes = 0
	p.sounding = 0
	p.someFirst = false
}

// Slots is one more than the highest Slot that any voice will have.
func (p *Pool) Slots() int { return cap(p.active) }

// Active returns the voices in use, oldest first, until the next Start, Render or Reset.
func (p *Pool) Active() []*Voice { return p.active }

// Sounding counts the voices in use that are not fading out.
func (p *Pool) Sounding() int { return p.sounding }

// Start gives a note a voice, stealing one if it must.
func (p *Pool) Start(note *Note) *Voice {
	if p.sounding >= p.limit {
		p.victim().Fade()
	}
	for len(p.free) == 0 || p.extras.runsShort() {
		p.cutShort()
	}
	v := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	if v.pool == nil {
		// Slots come off the stack in order the first time, and are left untouched
		// until then, so that a large pool takes no memory that it does not use.
		v.pool, v.slot = p, len(p.active)
	}
	p.active = append(p.active, v)
	p.sounding++
	p.notes++
	v.start(note, hash(p.seed, p.notes))
	return v
}

// victim is the quietest released voice, or else the oldest held one.
func (p *Pool) victim() *Voice {
	var found *Voice
	lowest := math.Inf(1)
	for _, v := range p.active {
		if v.fading {
			continue
		}
		if found == nil {
			found = v
		}
		if v.released {
			if level := v.level(); level < lowest {
				found, lowest = v, level
			}
		}
	}
	return found
}

type rankedVoice struct {
	*Voice
	loudness float64
}

// Shed fades out so many of the quietest voices, at most Sounding.
func (p *Pool) Shed(count int) {
	ranking := p.ranking[:0]
	for _, v := range p.active {
		if !v.fading {
			ranking = append(ranking, rankedVoice{v, v.reach()})
		}
	}
	slices.SortFunc(ranking, func(a, b rankedVoice) int { return cmp.Compare(a.loudness, b.loudness) })
	for _, v := range ranking[:count] {
		v.Fade()
	}
}

// StaysUnder reports whether the voices, left to themselves, will never again sum to a level.
func (p *Pool) StaysUnder(level float64) bool {
	for _, v := range p.active {
		if level -= v.reach(); level <= 0 {
			return false
		}
	}
	return true
}

// cutShort frees the fading voice that is nearest its end. That is silent where
// a burst of notes has stolen voices that had not yet begun.
func (p *Pool) cutShort() {
	nearest := -1
	for i, v := range p.active {
		if v.fading && (nearest < 0 || v.fadeEnd < p.active[nearest].fadeEnd) {
			nearest = i
		}
	}
	p.retire(p.active[nearest])
	p.active = slices.Delete(p.active, nearest, nearest+1)
}

func (p *Pool) retire(v *Voice) {
	if !v.fading {
		p.sounding--
	}
	v.end()
	p.free = append(p.free, v)
}

// Render adds the next frames of every voice to its bus.
func (p *Pool) Render(frames int) {
	for i := 0; p.someFirst && i < len(p.active); i++ {
		if v := p.active[i]; v.first {
			v.planFirst()
		}
	}
	p.someFirst = false
	end := p.now + int64(frames)
	p.filtered = p.filtered[:0]
	someSpent := false
	for _, v := range p.active {
		alive, hasFilters := v.render(end, false)
		if hasFilters {
			p.filtered = append(p.filtered, v)
		}
		v.spent = !alive && !hasFilters
		someSpent = someSpent || v.spent
	}
	// Filtered sounds wait for each other. They come last, so that a bus sums in one order wherever a buffer ends.
	for _, v := range p.filtered {
		alive, hasOthers := v.render(end, true)
		v.spent = !alive && !hasOthers
		someSpent = someSpent || v.spent
	}
	if len(p.filtered) > 0 {
		p.mixer.flush()
	}
	if someSpent {
		p.retireSpent()
	}
	p.now = end
}

func (p *Pool) retireSpent() {
	kept := p.active[:0]
	for _, v := range p.active {
		if v.spent {
			p.retire(v)
		} else {
			kept = append(kept, v)
		}
	}
	p.active = kept
}
