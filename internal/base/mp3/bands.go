package mp3

// bandWidths are the lines in each scalefactor band, at each of the rates: Table B.8 of MPEG-1, and B.2 of MPEG-2.
var bandWidths = [len(rates)]struct {
	long  [22]int
	short [13]int
}{
	{[...]int{4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158}, [...]int{4, 4, 4, 4, 6, 8, 10, 12, 14, 18, 22, 30, 56}},
	{[...]int{4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192}, [...]int{4, 4, 4, 4, 6, 6, 10, 12, 14, 16, 20, 26, 66}},
	{[...]int{4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26}, [...]int{4, 4, 4, 4, 6, 8, 12, 16, 20, 26, 34, 42, 12}},
	{long16kHz, [...]int{4, 4, 4, 6, 6, 8, 10, 14, 18, 26, 32, 42, 18}},
	{[...]int{6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36}, [...]int{4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 32, 44, 12}},
	{long16kHz, short16kHz},
	{long16kHz, short16kHz},
	{long16kHz, short16kHz},
	{[...]int{12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2}, [...]int{8, 8, 8, 12, 16, 20, 24, 28, 36, 2, 2, 2, 26}},
}

var (
	long16kHz  = [...]int{6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54}
	short16kHz = [...]int{4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 30, 40, 18}
)

// A granule's 576 lines are one long transform, three short ones for an attack, or long below and short above.
type blockKind int

const (
	longBlock  blockKind = 0
	shortBlock blockKind = 1
	mixedBlock blockKind = 2

	shortWindows = 3
	// longWindow stands in a band's window if it has none.
	longWindow = shortWindows
	// firstMixedBand is where the short bands of a mixed block start.
	firstMixedBand = 3
	maxBands       = 13 * shortWindows
)

// A band is a run of lines that share a scalefactor. A short block has each of its bands once for each window.
type band struct{ start, end, window int }

// newBands lists the bands in the order of the stream.
func newBands(rateIndex int, kind blockKind) (bands []band) {
	widths, at := &bandWidths[rateIndex], 0
	add := func(width, window int) {
		bands = append(bands, band{at, at + width, window})
		at += width
	}
	longLines, short := 0, widths.short[:]
	switch kind {
	case longBlock:
		longLines, short = granuleFrames, nil
	case mixedBlock:
		longLines, short = shortWindows*(short[0]+short[1]+short[2]), short[firstMixedBand:]
	}
	for i := 0; at < longLines; i++ {
		add(widths.long[i], longWindow)
	}
	for _, width := range short {
		for window := range shortWindows {
			add(width, window)
		}
	}
	return bands
}
