package mp3

import (
	"errors"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// maxReservoirBytes is the furthest that a packet can reach back.
const maxReservoirBytes = 511

var (
	errReservoir = errors.New("a packet's data lies in packets that are missing")
	errGranule   = errors.New("a granule's lines do not fit in it")
)

// A spectrum is the lines of one granule of one channel, from low to high.
type spectrum [granuleFrames]float32

// A decoder holds what one packet leaves to the next.
type decoder struct {
	*tables
	mainData []byte // the reservoir, and the latest packet's own
	overlaps [2]slots
	banks    [2]filterBank
}

func newDecoder() *decoder { return &decoder{tables: sharedTables()} }

// decode adds a packet's sound to the channels, from frame at on. What it cannot decode, it takes for silence.
func (d *decoder) decode(p packet, channels [][]float32, at int) (err error) {
	side := d.readSideInfo(p)
	r, reachable := d.takeMainData(p, side.reservoirBytes)
	var factors [2]scalefactors
	for i := range p.granules() {
		var lines [2]spectrum
		if !reachable {
			err = errReservoir
		} else if !d.readSpectra(&r, p.header, &side, i, &factors, &lines) {
			err, lines = errGranule, [2]spectrum{}
		}
		if p.channels() < len(channels) {
			lines[1], side.granules[i][1] = lines[0], side.granules[i][0]
		}
		for c, channel := range channels {
			granule := d.toSlots(&side.granules[i][c], &lines[c], &d.overlaps[c])
			for time := range granule {
				d.banks[c].synthesize(d.tables, &granule[time], (*[subbands]float32)(channel[at+i*granuleFrames+time*subbands:]))
			}
		}
	}
	return err
}

// takeMainData adds a packet's bytes to the reservoir, and returns a reader that starts at its scalefactors.
func (d *decoder) takeMainData(p packet, reservoirBytes int) (r bitstream.Reader, reachable bool) {
	kept := min(len(d.mainData), maxReservoirBytes)
	if p.followsJunk {
		kept = 0
	}
	copy(d.mainData, d.mainData[len(d.mainData)-kept:])
	d.mainData = append(d.mainData[:kept], p.data[p.sideInfoStart()+p.sideInfoBytes():]...)
	if reservoirBytes > kept {
		return r, false
	}
	return bitstream.Reader{Data: d.mainData[kept-reservoirBytes:]}, true
}

// readSpectra reads granule i of each channel, as left and right.
func (d *decoder) readSpectra(r *bitstream.Reader, h header, side *sideInfo, i int, factors *[2]scalefactors, lines *[2]spectrum) bool {
	ok := true
	for c := range h.channels() {
		g := &side.granules[i][c]
		end := r.Position + g.bits
		switch {
		case !h.isMPEG1():
			factors[c].readMPEG2(r, g, h.intensity && c == 1)
		case i == 1 && g.kind == longBlock:
			factors[c].readMPEG1(r, g, side.sharedGroups[c])
		default:
			factors[c].readMPEG1(r, g, [scalefactorGroups]bool{})
		}
		if g.bits > 0 && !d.readLines(r, g, end, &lines[c]) {
			ok = false
		}
		factors[c].apply(g, &lines[c])
		r.Position = end
	}
	if h.midSide || h.intensity {
		toLeftRight(h, &side.granules[i][1], &factors[1], lines)
	}
	return ok && !r.Overrun()
}
