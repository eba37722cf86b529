package voice

import "math"

// Randomness is a function of a seed and a count, never a stream, so that it
// cannot depend on the order in which voices are rendered.

// hash is the finaliser of SplitMix64.
func hash(seed, n uint64) uint64 {
	z := seed + (n+1)*0x9E3779B97F4A7C15
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// uniform is in [0, 1).
func uniform(seed, n uint64) float64 { return float64(hash(seed, n)>>11) / (1 << 53) }

// normal has a standard deviation of 1, by Box and Muller.
func normal(seed uint64) float64 {
	return math.Sqrt(-2*math.Log(1-uniform(seed, 0))) * math.Cos(2*math.Pi*uniform(seed, 1))
}

// The uses that a layer makes of its seed.
const (
	seedCarrier uint64 = iota
	seedModulator
	seedNoise
	seedLFO
	seedCopies // and one more for each copy in unison
)

// seedChance is the use that a voice makes of its own seed. Those from 0 up are its layers'.
const seedChance = 1 << 32
