package mp3

import "github.com/sideband-synth/sideband/internal/base/bitstream"

// The shapes of a granule's window, which the standard calls block types.
const (
	normalShape = 0
	startShape  = 1
	shortShape  = 2
	stopShape   = 3
)

// sideInfo says how to read the main data, which is the scalefactors and the lines of a packet.
type sideInfo struct {
	// reservoirBytes is how much of the main data lies in earlier packets.
	reservoirBytes int
	// sharedGroups are the groups of scalefactors, in each channel, that the second granule takes from the first.
	sharedGroups [2][scalefactorGroups]bool
	granules     [2][2]granule // by time, then channel
}

// A granule describes 576 lines of one channel.
type granule struct {
	bits       int // of its main data
	pairs      int // of lines that may be larger than 1
	globalGain int
	// scalefactorCode gives the widths of the scalefactors.
	scalefactorCode int
	shape           int
	kind            blockKind
	bands           []band
	// normalLines are the low lines of a mixed granule, which keep the normal shape.
	normalLines int
	// The pairs lie in three regions, each with its Huffman table.
	tables, regionEnds [3]int
	windowGains        [shortWindows + 1]int // 0 for longWindow
	preemphasis        bool
	coarseScale        bool // a scalefactor's step is 6 dB, not 3
	plainQuadruples    bool
}

func (d *decoder) readSideInfo(p packet) (s sideInfo) {
	r := &bitstream.Reader{Data: p.data[p.sideInfoStart():]}
	if p.isMPEG1() {
		s.reservoirBytes = r.Uint(9)
		r.Position += 7 - 2*p.channels() // private bits
		for c := range p.channels() {
			for group := range scalefactorGroups {
				s.sharedGroups[c][group] = r.Flag()
			}
		}
	} else {
		s.reservoirBytes = r.Uint(8)
		r.Position += p.channels() // private bits
	}
	for i := range p.granules() {
		for c := range p.channels() {
			s.granules[i][c] = readGranule(r, p.header, &d.bands[p.rateIndex])
		}
	}
	return s
}

func readGranule(r *bitstream.Reader, h header, bands *[3][]band) granule {
	g := granule{bits: r.Uint(12), pairs: r.Uint(9), globalGain: r.Uint(8)}
	if h.isMPEG1() {
		g.scalefactorCode = r.Uint(4)
	} else {
		g.scalefactorCode = r.Uint(9)
	}
	long := bands[longBlock]
	if r.Flag() {
		g.shape = r.Uint(2)
		isMixed := r.Flag()
		threeShortBands := bands[shortBlock][firstMixedBand*shortWindows].start
		if isMixed {
			g.normalLines = threeShortBands
		}
		g.tables = [3]int{r.Uint(5), r.Uint(5)}
		for window := range shortWindows {
			g.windowGains[window] = r.Uint(3)
		}
		// The first region is eight long bands, or three short ones in all their windows.
		g.regionEnds = [3]int{long[7].end, granuleFrames, granuleFrames}
		if g.shape == shortShape {
			g.kind, g.regionEnds[0] = shortBlock, threeShortBands
			if isMixed {
				g.kind = mixedBlock
			}
		}
	} else {
		g.tables = [3]int{r.Uint(5), r.Uint(5), r.Uint(5)}
		lastOfFirst := r.Uint(4)
		lastOfSecond := min(lastOfFirst+1+r.Uint(3), len(long)-1)
		g.regionEnds = [3]int{long[lastOfFirst].end, long[lastOfSecond].end, granuleFrames}
	}
	g.bands = bands[g.kind]
	if h.isMPEG1() {
		g.preemphasis = r.Flag()
	}
	g.coarseScale = r.Flag()
	g.plainQuadruples = r.Flag()
	return g
}
