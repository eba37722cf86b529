package mp3

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// Scalefactors come in groups, each with a width in bits. The highest band has none.
const scalefactorGroups = 4

type groups = [scalefactorGroups]int

var (
	// mpeg1Widths are for the lower two groups and the upper two, by scalefactorCode.
	mpeg1Widths = [16][2]int{
		{0, 0}, {0, 1}, {0, 2}, {0, 3}, {3, 0}, {1, 1}, {1, 2}, {1, 3}, {2, 1}, {2, 2}, {2, 3}, {3, 1}, {3, 2}, {3, 3}, {4, 2}, {4, 3},
	}
	// mpeg1Counts are the bands in each group, by blockKind.
	mpeg1Counts = [3]groups{{6, 5, 5, 5}, {9, 9, 9, 9}, {8, 9, 9, 9}}

	// preemphasis is added to the scalefactors of long bands.
	preemphasis = [maxBands]int{11: 1, 1, 1, 1, 2, 2, 3, 3, 3, 2}
)

// An mpeg2Scheme covers the scalefactorCodes from firstCode up. The rest of a code is the groups' widths, as digits in the given radixes.
type mpeg2Scheme struct {
	firstCode   int
	radixes     groups
	counts      [3]groups // by blockKind
	preemphasis bool
}

var (
	mpeg2Schemes = [3]mpeg2Scheme{
		{0, groups{5, 5, 4, 4}, [3]groups{{6, 5, 5, 5}, {9, 9, 9, 9}, {6, 9, 9, 9}}, false},
		{400, groups{5, 5, 4, 1}, [3]groups{{6, 5, 7, 3}, {9, 9, 12, 6}, {6, 9, 12, 6}}, false},
		{500, groups{4, 3, 1, 1}, [3]groups{{11, 10}, {18, 18}, {15, 18}}, true},
	}
	// intensitySchemes are for the right channel in intensity stereo, and take the code without its lowest bit.
	intensitySchemes = [3]mpeg2Scheme{
		{0, groups{5, 6, 6, 1}, [3]groups{{7, 7, 7}, {12, 12, 12}, {6, 15, 12}}, false},
		{180, groups{4, 4, 4, 1}, [3]groups{{6, 6, 6, 3}, {12, 9, 9, 6}, {6, 12, 9, 6}}, false},
		{244, groups{4, 3, 1, 1}, [3]groups{{8, 8, 5}, {15, 12, 9}, {6, 18, 9}}, false},
	}
)

// scalefactors has each band's value, and the width that it was stored in.
type scalefactors struct{ values, widths [maxBands]int }

// readMPEG1 leaves the shared groups as they are.
func (s *scalefactors) readMPEG1(r *bitstream.Reader, g *granule, shared [scalefactorGroups]bool) {
	w := mpeg1Widths[g.scalefactorCode]
	s.read(r, mpeg1Counts[g.kind], groups{w[0], w[0], w[1], w[1]}, shared)
}

// readMPEG2 also sets the granule's preemphasis.
func (s *scalefactors) readMPEG2(r *bitstream.Reader, g *granule, holdsPositions bool) {
	code, schemes := g.scalefactorCode, &mpeg2Schemes
	if holdsPositions {
		code, schemes = code>>1, &intensitySchemes
	}
	scheme := &schemes[0]
	for i := range schemes {
		if code >= schemes[i].firstCode {
			scheme = &schemes[i]
		}
	}
	code -= scheme.firstCode
	var widths groups
	for i := len(widths) - 1; i >= 0; i-- {
		widths[i] = code % scheme.radixes[i]
		code /= scheme.radixes[i]
	}
	g.preemphasis = scheme.preemphasis
	s.read(r, scheme.counts[g.kind], widths, [scalefactorGroups]bool{})
}

func (s *scalefactors) read(r *bitstream.Reader, counts, widths groups, shared [scalefactorGroups]bool) {
	at := 0
	for group, count := range counts {
		for i := at; i < at+count && !shared[group]; i++ {
			s.values[i], s.widths[i] = r.Uint(widths[group]), widths[group]
		}
		at += count
	}
	clear(s.values[at:])
}

// apply gives each band its gain, which is counted in steps of 2^(1/4).
func (s *scalefactors) apply(g *granule, lines *spectrum) {
	const unityGain, windowGainSteps = 210, 8
	factorSteps := 2
	if g.coarseScale {
		factorSteps = 4
	}
	for i, b := range g.bands {
		factor := s.values[i]
		if g.preemphasis && b.window == longWindow {
			factor += preemphasis[i]
		}
		steps := g.globalGain - unityGain - windowGainSteps*g.windowGains[b.window] - factorSteps*factor
		gain := float32(math.Exp2(float64(steps) / 4))
		for line := b.start; line < b.end; line++ {
			lines[line] *= gain
		}
	}
}
