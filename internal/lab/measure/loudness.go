package measure

import "math"

// Loudness is that of the loudest 200 ms of a stereo sound at 48 kHz, in LUFS by
// ITU-R BS.1770. The ear sums a sound over about that time.
func Loudness(left, right []float64) float64 {
	const rate = 48000
	const window, hop, offsetDB = rate / 5, rate / 100, -0.691
	left, right = KWeighted(left), KWeighted(right)
	var loudest float64
	for at := 0; at+window <= len(left); at += hop {
		loudest = max(loudest, math.Hypot(RMS(left[at:at+window]), RMS(right[at:at+window])))
	}
	return DB(loudest) + offsetDB
}

// KWeighted applies BS.1770's treble shelf and high-pass, as it gives them for 48 kHz.
func KWeighted(x []float64) []float64 {
	x = biquadFiltered(x, 1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585)
	return biquadFiltered(x, 1, -2, 1, -1.99004745483398, 0.99007225036621)
}

func biquadFiltered(x []float64, b0, b1, b2, a1, a2 float64) []float64 {
	y := make([]float64, len(x))
	var s1, s2 float64
	for i, in := range x {
		y[i] = b0*in + s1
		s1, s2 = b1*in-a1*y[i]+s2, b2*in-a2*y[i]
	}
	return y
}
