package engine

import "github.com/sideband-synth/sideband/voice"

const (
	// Voices are shed when the load stays over highLoad, to bring it to easyLoad.
	highLoad = 0.85
	easyLoad = 0.65
	// patienceSeconds, and at least two buffers, is how long it must stay there.
	// One slow buffer is the system's doing, and fewer voices would not cure it.
	patienceSeconds = 0.008
	// fewestVoices of a pool are never shed.
	fewestVoices = 8
	// meterSeconds is the time constant of the load that Status shows.
	meterSeconds = 0.25
)

// A governor meters the load and, if it may, sheds voices when the processor cannot keep up.
type governor struct {
	sheds bool
	load  float64
	shed  int64
	// The present run of overloaded buffers, and the lightest of them.
	buffers           int
	seconds, lightest float64
}

// watch takes the share of a buffer's length that rendering it took. The backing
// song, whose pool may be nil, gives up its voices before the player does.
func (g *governor) watch(player, backing *voice.Pool, load, seconds float64) {
	g.load += (load - g.load) * min(seconds/meterSeconds, 1)
	if load < highLoad || !g.sheds {
		g.buffers, g.seconds = 0, 0
		return
	}
	if g.buffers == 0 || load < g.lightest {
		g.lightest = load
	}
	g.buffers++
	g.seconds += seconds
	if g.buffers < 2 || g.seconds < patienceSeconds {
		return
	}
	// Voices that are still fading are part of the load, and are already on their way.
	active, sounding := len(player.Active()), player.Sounding()
	if backing != nil {
		active, sounding = active+len(backing.Active()), sounding+backing.Sounding()
	}
	excess := sounding - int(float64(active)*easyLoad/g.lightest)
	for _, pool := range [...]*voice.Pool{backing, player} {
		if pool == nil {
			continue
		}
		if voices := min(excess, pool.Sounding()-fewestVoices); voices > 0 {
			pool.Shed(voices)
			g.shed += int64(voices)
			excess -= voices
		}
	}
	g.buffers, g.seconds = 0, 0
}
