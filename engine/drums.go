package engine

import (
	"github.com/sideband-synth/sideband/internal/base/gm"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

const drumParameters = len(sysex.DrumRanges)

// A drumSetup is what a song has changed of each key of a kit.
type drumSetup struct {
	isEdited bool
	keys     [midi.Keys * drumParameters]deviation
}

func (d *drumSetup) get(key int, p sysex.DrumParameter) int {
	return d.keys[key*drumParameters+int(p)].from(sysex.DrumRanges[p])
}

func (d *drumSetup) set(key int, p sysex.DrumParameter, value int) {
	d.keys[key*drumParameters+int(p)], d.isEdited = deviationOf(value, sysex.DrumRanges[p]), true
}

func (d *drumSetup) reset() {
	if d.isEdited {
		*d = drumSetup{}
	}
}

// drumSetups has, for each port, those that parts share, and then one for each channel that shares none.
type drumSetups [sysex.Ports * setupsOnPort]drumSetup

const setupsOnPort = gm.Setups + midi.Channels

func (d *drumSetups) ofPort(port int) []drumSetup { return d[port*setupsOnPort:][:setupsOnPort] }

func (d *drumSetups) resetPort(port int) {
	for i := range d.ofPort(port) {
		d.ofPort(port)[i].reset()
	}
}

func (c *channel) drums() *drumSetup {
	place, shares := c.selection.Setup(c.numberInPort())
	if !shares {
		place = gm.Setups + c.numberInPort()
	}
	return &c.synth.drumSetups.ofPort(c.port())[place]
}

// drumNRPNs has the parameter for the high half of each number.
var drumNRPNs = map[int]sysex.DrumParameter{
	midi.NRPNDrumPitch: sysex.DrumPitch, midi.NRPNDrumFinePitch: sysex.DrumFinePitch,
	midi.NRPNDrumLevel: sysex.DrumLevel, midi.NRPNDrumPan: sysex.DrumPan,
}

func (c *channel) setNRPN(number, value int) {
	if p, isDrum := drumNRPNs[number>>7]; isDrum {
		c.drums().set(number&lowBits, p, value)
	}
}

// setUpDrum gives a note what the song has set for its key.
func (n *note) setUpDrum() (semitones float64, isPlaced bool) {
	d, key := n.manager.drums(), int(n.key)
	if !d.isEdited || !n.manager.isRhythm() {
		return 0, false
	}
	n.keyGain = loudness(byte(d.get(key, sysex.DrumLevel))) * float64(d.get(key, sysex.DrumGain)) / sysex.Centre
	n.group, n.stopsAtKeyUp = d.get(key, sysex.DrumGroup), d.get(key, sysex.DrumStops) != 0
	pan := d.get(key, sysex.DrumPan)
	if pan == sysex.RandomDrumPan {
		n.keyPan = n.randomPan()
	} else if pan != sysex.OwnDrumPan {
		n.keyPan = panOf(byte(pan))
	}
	semitones = float64(d.get(key, sysex.DrumPitch)-sysex.Centre) + float64(d.get(key, sysex.DrumFinePitch)-sysex.Centre)/100
	return semitones, pan != sysex.OwnDrumPan
}
