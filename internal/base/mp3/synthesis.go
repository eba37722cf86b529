package mp3

// taps is how many slots of the past reach a sample.
const taps = 16

// A filterBank joins the subbands of one channel.
type filterBank struct {
	past   [taps][2 * subbands]float32 // the standard's vector V, as a ring
	newest uint
}

// synthesize turns one sample of each subband into 32 of the sound, and adds those to out.
func (f *filterBank) synthesize(t *tables, slot, out *[subbands]float32) {
	f.newest--
	t.modulate(slot, &f.past[f.newest%taps])
	for tap := uint(0); tap < taps; tap += 2 {
		even, odd := &f.past[(f.newest+tap)%taps], &f.past[(f.newest+tap+1)%taps]
		window := (*[2 * subbands]float32)(t.window[tap*subbands:])
		for i := range out {
			out[i] += even[i]*window[i] + odd[subbands+i]*window[subbands+i]
		}
	}
}

// modulate sets v[i] to the sum over k of slot[k] cos((16+i)(2k+1)π/64). By the cosine's symmetries
// there are only 32 such sums, and subbands k and 31-k share a factor in each.
func (t *tables) modulate(slot *[subbands]float32, v *[2 * subbands]float32) {
	const half = subbands / 2
	var added, subtracted [half]float32
	for k := range half {
		added[k], subtracted[k] = slot[k]+slot[subbands-1-k], slot[k]-slot[subbands-1-k]
	}
	var sums [subbands + 1]float32
	for m := 0; m < subbands; m += 2 {
		var even, odd float32
		for k := range half {
			even += added[k] * t.cosines[m][k]
			odd += subtracted[k] * t.cosines[m+1][k]
		}
		sums[m], sums[m+1] = even, odd
	}
	for i := range half {
		v[i], v[half+i], v[2*half+i], v[3*half+i] = sums[half+i], -sums[subbands-i], -sums[half-i], -sums[i]
	}
}
