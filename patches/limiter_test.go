package patches_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

var limiterTable = flag.Bool("limiter-table", false, "measure the limiter on every factory instrument")

// tenFingers is a C9 chord from C2 to D5.
var tenFingers = []int{36, 43, 48, 52, 55, 60, 64, 67, 70, 74}

// A chordPart is six seconds of playing.
type chordPart struct {
	strikes                  int
	heldSeconds, restSeconds float64
}

var (
	heldChord      = chordPart{strikes: 1, heldSeconds: 6}
	repeatedChords = chordPart{strikes: 12, heldSeconds: 0.35, restSeconds: 0.15}
)

func (c chordPart) play(t *testing.T, name string, gainDB float64) (sound stereo) {
	t.Helper()
	e, err := engine.New(engine.Config{Rate: sampleRate, Patch: factoryPatch(t, name), GainDB: gainDB})
	if err != nil {
		t.Fatal(err)
	}
	const volume, velocity = 7, 100
	player := performer{e}
	player.play(0.1, engine.ControlChange(1, volume, 127))
	var down, up []engine.Event
	for _, key := range tenFingers {
		down, up = append(down, engine.NoteOn(1, key, velocity)), append(up, engine.NoteOff(1, key))
	}
	for range c.strikes {
		held := player.play(c.heldSeconds, down...)
		rest := player.play(c.restSeconds, up...)
		sound = stereo{slices.Concat(sound.left, held.left, rest.left), slices.Concat(sound.right, held.right, rest.right)}
	}
	return sound
}

// limiting is what the limiter did to a sound.
type limiting struct {
	depthDB float64 // the greatest reduction
	// pumpingDB is how much gain was given back and then taken again, in a second.
	pumpingDB float64
	swellDB   float64 // the greatest rise in 300 ms
	// splatterDB is the level, against the sound's, of what the gain's moves within 10 ms add
	// to it. It leaves out the first 200 ms, in which any limiter must come down.
	splatterDB float64
	loudnessDB float64 // K-weighted, against the unlimited sound
}

// limit plays a part twice, the second time too quietly to be limited, and compares the two.
func (c chordPart) limit(t *testing.T, name string) limiting {
	t.Helper()
	const clearDB = -40
	limited, free := c.play(t, name, 0), c.play(t, name, clearDB)
	for i := range free.left {
		free.left[i] *= measure.FromDB(-clearDB)
		free.right[i] *= measure.FromDB(-clearDB)
	}
	gains := gainCurve(limited, free)
	l := limiting{
		depthDB:    -measure.DB(slices.Min(gains)),
		splatterDB: splatterDB(limited, free, gains),
		loudnessDB: measure.DB(weightedRMS(limited) / weightedRMS(free)),
	}
	const step, swellFrames = sampleRate / 1000, 3 * sampleRate / 10
	fallenDB := 0.0
	for i := step; i < len(gains); i += step {
		fallenDB += max(measure.DB(gains[i-step]/gains[i]), 0)
		l.swellDB = max(l.swellDB, measure.DB(gains[i]/gains[max(i-swellFrames, 0)]))
	}
	l.pumpingDB = max(fallenDB-l.depthDB, 0) * sampleRate / float64(len(gains))
	return l
}

// gainCurve is the gain at each frame. Where the sound is too faint to tell, it stays as it was.
func gainCurve(limited, free stereo) []float64 {
	const faint = 0.01
	gains, gain := make([]float64, len(free.left)), 1.0
	for i := range gains {
		if size := math.Hypot(free.left[i], free.right[i]); size > faint {
			gain = math.Hypot(limited.left[i], limited.right[i]) / size
		}
		gains[i] = gain
	}
	return gains
}

func splatterDB(limited, free stereo, gains []float64) float64 {
	const start, window = sampleRate / 5, sampleRate / 100
	var sum, added, whole float64
	for i, gain := range gains {
		sum += gain
		if i >= window {
			sum -= gains[i-window]
		}
		if at := i - window/2; at >= start {
			quick := gains[at] - sum/window
			added += quick * quick * (free.left[at]*free.left[at] + free.right[at]*free.right[at])
		}
		whole += limited.left[i]*limited.left[i] + limited.right[i]*limited.right[i]
	}
	return measure.PowerDB(added / whole)
}

func weightedRMS(s stereo) float64 {
	return math.Hypot(measure.RMS(measure.KWeighted(s.left)), measure.RMS(measure.KWeighted(s.right)))
}

func TestTheLimiterLiesNearlyStillUnderAHeldChord(t *testing.T) {
	forEachPatch(t, []string{"alto-sax", "flute", "horn", "synth-brass", "vowel-e"}, func(t *testing.T, name string) {
		l := heldChord.limit(t, name)
		if l.depthDB < 3 {
			t.Fatalf("the chord is limited by only %.1f dB; choose a louder patch", l.depthDB)
		}
		if l.pumpingDB > 2.5 || l.swellDB > 2.5 || l.splatterDB > -41 {
			t.Errorf("the gain moves too much: %+.3v", l)
		}
		// A gain that never came back would not pump either.
		if regainedDB := l.loudnessDB + l.depthDB; regainedDB < 1.5 {
			t.Errorf("the chord is only %.1f dB louder than at the deepest reduction", regainedDB)
		}
	})
}

func TestTheLimiterSwellsLittleBetweenChordsThatDecay(t *testing.T) {
	forEachPatch(t, []string{"harp", "steel-drum"}, func(t *testing.T, name string) {
		if l := repeatedChords.limit(t, name); l.depthDB < 5 || l.swellDB > 3.6 {
			t.Errorf("want at least 5 dB of reduction and at most 3.6 dB of swell: %+.3v", l)
		}
	})
}

// TestLimiterTable prints the mean and the worst of each figure, over the instruments that reach the limiter.
func TestLimiterTable(t *testing.T) {
	if !*limiterTable {
		t.Skip("it takes a minute; ask for it with -limiter-table")
	}
	names := inCategories(t, "bass", "bell", "brass", "keys", "lead", "mallet", "organ", "pad", "pluck", "strings", "voice", "wind")
	for _, part := range []chordPart{heldChord, repeatedChords} {
		var mean limiting
		var rows []limiting
		for _, name := range names {
			if l := part.limit(t, name); l.depthDB > 0.01 {
				t.Logf("%-24s %+.3v", name, l)
				rows = append(rows, l)
			}
		}
		if len(rows) == 0 {
			t.Fatal("no instrument reaches the limiter")
		}
		worst, share, splatter := rows[0], 1/float64(len(rows)), 0.0
		for _, l := range rows {
			mean.depthDB += share * l.depthDB
			mean.pumpingDB += share * l.pumpingDB
			mean.swellDB += share * l.swellDB
			mean.loudnessDB += share * l.loudnessDB
			splatter += share * math.Pow(10, l.splatterDB/10)
			worst = limiting{
				max(worst.depthDB, l.depthDB), max(worst.pumpingDB, l.pumpingDB), max(worst.swellDB, l.swellDB),
				max(worst.splatterDB, l.splatterDB), min(worst.loudnessDB, l.loudnessDB),
			}
		}
		mean.splatterDB = measure.PowerDB(splatter)
		t.Logf("%+v limits %d of %d\n mean %+.3v\nworst %+.3v", part, len(rows), len(names), mean, worst)
	}
}
