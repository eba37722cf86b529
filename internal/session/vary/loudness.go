package vary

import (
	"math"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const (
	rate = 48000 // which measure.Loudness takes
	// headroomDB keeps the limiter out of the measure.
	headroomDB = -24
	velocity   = 96
	// A note is heard through its attack and for shortestSeconds more, but for no more than longestSeconds.
	shortestSeconds, longestSeconds = 0.4, 3.0
	silentLUFS                      = -100
	closeEnoughDB                   = 0.3
	mostCorrectionDB                = 12
	// A drive comes after the level, so one correction may fall short.
	corrections = 2
)

// levelSettings returns the setting, if one is needed, that makes varied as loud as p.
func levelSettings(p, varied *patch.Patch) (settings []string) {
	keys := testKeys(p)
	wanted, reached := loudness(p, keys), loudness(varied, keys)
	if wanted < silentLUFS || reached < silentLUFS {
		return nil
	}
	level, _ := patch.Lookup("level")
	for range corrections {
		shortDB := wanted - reached
		if math.Abs(shortDB) < closeEnoughDB {
			break
		}
		gain := measure.FromDB(min(max(shortDB, -mostCorrectionDB), mostCorrectionDB))
		setting := "level=" + rounded(min(varied.Number("level")*gain, level.Max))
		corrected, err := varied.With(setting)
		if err != nil {
			break
		}
		reached = loudness(corrected, keys)
		if math.Abs(wanted-reached) >= math.Abs(shortDB) { // a control has the level
			break
		}
		varied, settings = corrected, []string{setting}
	}
	return settings
}

// testKeys are a wide chord, within the keys that the patch plays. Its notes share few partials.
func testKeys(p *patch.Patch) []int {
	low, high := math.Inf(1), math.Inf(-1)
	for _, pair := range soundingPairs(p) {
		span := p.Numbers(pair + "keys")
		low, high = min(low, span[0]), max(high, span[1])
	}
	keys := []int{47, 70, 60}
	for i, key := range keys {
		keys[i] = min(max(key, int(low)), int(high))
	}
	return keys
}

// loudness is in LUFS, and minus infinity if the patch cannot be played.
func loudness(p *patch.Patch, keys []int) float64 {
	frames := int64(min(shortestSeconds+riseSeconds(p), longestSeconds) * rate)
	config := engine.Config{Rate: rate, Voices: len(keys), Patch: p, GainDB: headroomDB}
	take, err := offline.New(config, offline.Chord(keys, velocity, frames), 1)
	if err != nil {
		return math.Inf(-1)
	}
	left, right := make([]float32, frames), make([]float32, frames)
	take.Fill(left, right)
	return measure.Loudness(measure.Float64(left), measure.Float64(right))
}

// riseSeconds is how long the slowest pair takes to reach its full level.
func riseSeconds(p *patch.Patch) (seconds float64) {
	for _, pair := range soundingPairs(p) {
		seconds = max(seconds, p.Number(pair+"amp.delay")+p.Number(pair+"amp.attack"))
		points, highest := p.Numbers(pair+"amp.points"), 0.0
		for i := 0; i < len(points); i += 2 {
			if points[i+1] > highest {
				seconds, highest = max(seconds, points[i]), points[i+1]
			}
		}
	}
	return seconds
}
