package patch

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// checkRivals refuses two keys in one table where only one can count.
func (d *draft) checkRivals(s *section) {
	for id, v := range s.values {
		if v == nil {
			continue
		}
		key := params[id].local()
		for _, rival := range rivals(key) {
			// Each pair is met from both ends; checkEnvelope speaks for curve, hold and loop beside times.
			if other := s.given(rival); other != nil && ids[rival] > id && slices.Contains(rivals(rival), key) {
				d.Fail(max(v.line, other.line), "%s and %s cannot both be given; remove one", s.path(key), s.path(rival))
			}
		}
	}
}

// checkPairs checks what sounds: the layers as they are after inheriting or,
// without any, the top level. Only the unchecked layers are checked one by one.
func (d *draft) checkPairs(layers, unchecked []*section) {
	top := d.top()
	for _, s := range append([]*section{top}, unchecked...) {
		sounds := s != top || len(layers) == 0
		for _, table := range envelopeTables {
			d.checkEnvelope(s, table, sounds)
		}
		if sounds {
			d.checkOneShotEnds(s)
		}
	}
	d.checkOrgan(layers)
	d.checkCrowding(layers)
}

// blame returns the dotted key under which a layer's value was written.
func (d *draft) blame(s *section, key string) string {
	if s.given(key) == d.top().given(key) {
		return key
	}
	return s.path(key)
}

const shortestLoopSeconds = 0.001

func (d *draft) checkEnvelope(s *section, table string, sounds bool) {
	points := s.given(table + ".points")
	if points == nil {
		d.checkNoPointsNeeded(s, table, sounds)
		return
	}
	if points.faulty {
		return
	}
	count := len(points.numbers) / 2
	if hold := s.given(table + ".hold"); hold != nil && int(hold.number) > count {
		d.FailOnce(hold.line, "%s is %v; it must be between 1 and %d, the number of points", d.blame(s, table+".hold"), hold.toml, count)
	}
	loop := s.given(table + ".loop")
	if loop == nil || loop.faulty {
		return
	}
	seconds := func(point float64) float64 { return points.numbers[2*(int(point)-1)] }
	const rounding = 1e-9
	switch key, first, last := d.blame(s, table+".loop"), loop.numbers[0], loop.numbers[1]; {
	case int(last) > count:
		d.FailOnce(loop.line, "%s is %v; it cannot go past %d, the number of points", key, loop.toml, count)
	case seconds(last)-seconds(first) < shortestLoopSeconds-rounding:
		d.FailOnce(loop.line, "%s is %v; those points must be at least %v s apart", key, loop.toml, shortestLoopSeconds)
	}
}

func (d *draft) checkNoPointsNeeded(s *section, table string, sounds bool) {
	for _, word := range pointWords[1:] {
		key := join(table, word)
		v := s.given(key)
		shared := word == "curve" && (!sounds || s != d.top() && v == d.top().given(key)) // for the layers that do have points
		if v != nil && !shared {
			d.FailOnce(v.line, "%s works only with points; add %s.points or remove it", d.blame(s, key), table)
		}
	}
}

func (d *draft) checkOneShotEnds(s *section) {
	oneShot := s.given("amp.one_shot")
	if oneShot == nil || oneShot.number == 0 {
		return
	}
	points, remedy := s.given("amp.points"), ""
	switch {
	case s.given("amp.hold") != nil, s.given("amp.loop") != nil:
		remedy = "remove its hold or loop"
	case points != nil:
		if !points.faulty && points.numbers[len(points.numbers)-1] > 0 {
			remedy = "give its last point the level 0"
		}
	case s.given("amp.decay") == nil:
		remedy = "give it a decay, and no sustain"
	case s.effective(ids["amp.sustain"]).number > 0:
		remedy = "set its sustain to 0"
	case d.isControlled(s, "amp.sustain"):
		remedy = "remove the control of its sustain"
	}
	if remedy != "" {
		d.Fail(oneShot.line, "%s is true, but the note would never end; %s", s.path("amp.one_shot"), remedy)
	}
}

// checkCrowding refuses too many layers on one note.
func (d *draft) checkCrowding(layers []*section) {
	if len(layers) <= limit.SoundingLayers {
		return
	}
	var sounding [midi.Keys][midi.MaxData + 1]uint8
	for _, s := range layers {
		keys, velocities := s.effective(ids["keys"]), s.effective(ids["velocities"])
		if keys.faulty || velocities.faulty {
			continue
		}
		for key := int(keys.numbers[0]); key <= int(keys.numbers[1]); key++ {
			for velocity := int(velocities.numbers[0]); velocity <= int(velocities.numbers[1]); velocity++ {
				if sounding[key][velocity]++; sounding[key][velocity] > limit.SoundingLayers {
					d.Fail(s.line, "%s passes the limit of %d layers on one note, at key %d and velocity %d; narrow its keys or velocities",
						s.at, limit.SoundingLayers, key, velocity)
					return
				}
			}
		}
	}
}
