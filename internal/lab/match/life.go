package match

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	levelFrames = rate / 100
	// A release falls at least so much faster than the note did before it, in dB a second and as a ratio.
	kneeDBPerSecond, kneeRatio = 14, 2.5
	// sustainedDBPerSecond is the fastest that a note may sag and still be called held.
	sustainedDBPerSecond = -2.5
	// ringingDBPerSecond is the slowest that a string dies away.
	ringingDBPerSecond = -1
	// fadedDB is the level under which nothing that a note does matters.
	fadedDB = -40
	// bloomSeconds is the longest that a struck note may take to begin its fall.
	bloomSeconds = 0.3
	// quickRelease, in seconds, is that of a recording that is cut off.
	quickRelease = 0.03
)

// A life is how a note ends.
type life struct {
	// sustained says that it would go on while the key is down, and released that
	// it is ended by the key, at holdSeconds.
	sustained, released         bool
	holdSeconds, releaseSeconds float64
	// straight says that a sustained note's release is a straight line, which
	// takes releaseSeconds. Otherwise that is the time to fall 60 dB.
	straight bool
	// dbPerSecond is how it was falling by itself.
	dbPerSecond float64
}

func (l life) String() string {
	switch {
	case l.sustained:
		return fmt.Sprintf("sustained, and released after %.2f s", l.holdSeconds)
	case l.released:
		return fmt.Sprintf("decaying, and released after %.2f s", l.holdSeconds)
	default:
		return fmt.Sprintf("dying away by itself over %.2f s", l.holdSeconds)
	}
}

// levels is the note's level in dB under its loudest, every 10 ms, until it has faded to floorDB.
func levels(n *note) (seconds, db []float64, floorDB float64) {
	for start := 0; start < len(n.samples)-tailFrames; start += levelFrames {
		seconds = append(seconds, float64(start)/rate)
		db = append(db, measure.DB(measure.RMS(n.samples[max(start-3*levelFrames/2, 0):start+3*levelFrames/2])))
	}
	floats.AddConst(-slices.Max(db), db)
	floorDB = fadedLevel(seconds, db)
	end := len(db)
	for db[end-1] <= floorDB {
		end--
	}
	return seconds[:end], db[:end], floorDB
}

// fadedLevel is fadedDB, or just over the room's noise if the recording ends in that: a faint stretch that no longer falls.
func fadedLevel(seconds, db []float64) float64 {
	const loudestNoiseDB, marginDB, steadyDBPerSecond = -22, 5, -2.5
	from := len(db) - max(len(db)/5, 40)
	if from < 0 {
		return fadedDB
	}
	noiseDB := measure.Percentile(db[from:], 50)
	if noiseDB > loudestNoiseDB || slope(seconds[from:], db[from:]) < steadyDBPerSecond {
		return fadedDB
	}
	return max(fadedDB, noiseDB+marginDB)
}

func slope(seconds, db []float64) float64 {
	if len(db) < 2 {
		return 0
	}
	_, beta := stat.LinearRegression(seconds, db, nil, false)
	return beta
}

// findLife looks for the knee where a key is lifted: the point that stands
// highest above the straight line from the end of the attack to the end of the note.
func findLife(n *note) life {
	seconds, db, floorDB := levels(n)
	attack, last := slices.IndexFunc(db, func(level float64) bool { return level > -3 }), len(db)-1
	knee, height := highestOverLine(db[attack:])
	knee += attack
	// The second half of what comes before the knee tells a sustain from a decay.
	settled := func(end int) float64 { return slope(seconds[(attack+end)/2:end+1], db[(attack+end)/2:end+1]) }
	before, after := settled(knee), slope(seconds[knee:], db[knee:])
	l := life{released: true, holdSeconds: seconds[knee], dbPerSecond: before}
	// A swell that turns straight into a slow fall was struck softly, not released. So was a
	// bar whose resonator takes a moment to speak.
	swells := before > kneeDBPerSecond/2 && after > -3*kneeDBPerSecond ||
		seconds[knee] < bloomSeconds && -60/after > 4*seconds[knee]
	switch {
	case !swells && height > 4 && knee-attack > 10 && after < before-kneeDBPerSecond && after < kneeRatio*before:
		l.releaseSeconds = -60 / after
		l.straight, knee = releaseShape(db, max(2*knee-last-5, (attack+knee)/2))
		l.holdSeconds, l.dbPerSecond = seconds[knee], settled(knee)
	case db[last] > floorDB+5:
		l.holdSeconds, l.releaseSeconds, l.dbPerSecond = n.seconds(), quickRelease, settled(last)
		knee = last
	default:
		return life{holdSeconds: n.seconds(), dbPerSecond: math.Min(settled(last), sustainedDBPerSecond)}
	}
	// A breath may flag, but a note that is still near its loudest is being held.
	end := min(int(l.holdSeconds*rate/levelFrames), knee)
	overall := (db[end] - db[attack]) / max(seconds[end]-seconds[attack], 0.01)
	l.sustained = l.dbPerSecond > sustainedDBPerSecond || overall > sustainedDBPerSecond
	if l.sustained && end > attack && wasPlucked(n, seconds[:end+1], db[:end+1], attack) {
		l.sustained, l.dbPerSecond = false, min(slope(seconds[attack:end+1], db[attack:end+1]), ringingDBPerSecond)
	}
	if l.straight = l.straight && l.sustained; l.straight {
		l.releaseSeconds = max(seconds[last]-l.holdSeconds, quickRelease)
	}
	return l
}

// wasPlucked tells a string that rings long, or swells again as it beats, from a held note. It starts
// at once, and by the time that the key is lifted it has fallen far, or has been losing its treble all along.
func wasPlucked(n *note, seconds, db []float64, attack int) bool {
	const (
		quickSeconds, startDB  = 0.085, -18
		fallenDB               = -11
		dulledDB, stillDullsDB = -3, -0.4
	)
	start := slices.IndexFunc(db, func(level float64) bool { return level > startDB })
	if seconds[attack]-seconds[start] > quickSeconds {
		return false
	}
	frames := (len(db) - attack) * levelFrames / 4
	// The steps between samples weigh each partial by its frequency.
	trebleDB := func(quarter int) float64 {
		part := n.samples[attack*levelFrames+quarter*frames:][:frames]
		return measure.DB(floats.Distance(part[1:], part[:frames-1], 2))
	}
	first, second, third, last := trebleDB(0), trebleDB(1), trebleDB(2), trebleDB(3)
	dulls := last-first < dulledDB && max(second-first, third-second, last-third) < stillDullsDB
	return dulls || measure.Percentile(db[len(db)*3/4:], 50) < fallenDB
}

// releaseShape finds the knee again, after a given place. In decibels a straight
// release bends late, but in amplitude every release bends where it starts.
func releaseShape(db []float64, from int) (straight bool, knee int) {
	amplitudes := make([]float64, len(db)-from+1) // ending in silence
	for i, level := range db[from:] {
		amplitudes[i] = measure.FromDB(level)
	}
	knee, _ = highestOverLine(amplitudes)
	knee = min(knee, len(amplitudes)-2)
	fallen := func(share float64) float64 {
		return float64(slices.IndexFunc(amplitudes[knee:], func(a float64) bool { return a < share*amplitudes[knee] }))
	}
	// Falling to a half takes 0.56 of the time to a tenth in a straight line, and 0.3 exponentially.
	return fallen(0.1) > 4 && fallen(0.5) > 0.47*fallen(0.1), from + knee
}

// highestOverLine returns the point of a curve that stands highest over the line between its ends.
func highestOverLine(curve []float64) (place int, height float64) {
	last := len(curve) - 1
	place = last
	for i := 1; i < last; i++ {
		if over := curve[i] - curve[0] - (curve[last]-curve[0])*float64(i)/float64(last); over > height {
			place, height = i, over
		}
	}
	return place, height
}
