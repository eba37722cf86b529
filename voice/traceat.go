package voice

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice/internal/decimate"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
)

// TraceAt is [Trace] for some frames alone, which must not fall. It renders nothing, so it is as
// quick an hour into a note as at its start. The points have the phases at which the note began,
// and there are no Copies. Without withLFO, each LFO stands at its mean.
func TraceAt(note Note, rate float64, holdFrames int64, withLFO bool, frames ...int64) ([]LayerTrace, error) {
	pool := &Pool{
		rate: rate, topTurns: 1<<decimate.MaxShift - decimate.Audible(rate),
		beats: beatClock{perFrame: midi.DefaultTempo / (60 * rate)},
	}
	for i := range note.Program.pairs {
		if pair := &note.Program.pairs[i]; pair.needsExtras() && pair.plays(&note) {
			pool.extras.giveBack(new(extras))
		}
	}
	note.Bus = new(Bus)
	v := &Voice{pool: pool}
	v.start(&note, 0)
	traces := make([]LayerTrace, v.used)
	for i := range traces {
		l := &v.layers[i]
		pool.now = 0
		l.begin(v, 0)
		for _, frame := range frames {
			if l.start <= holdFrames && holdFrames < frame {
				l.skipTo(holdFrames)
				l.eachEnvelope((*envelope.Envelope).KeyUp)
			}
			l.skipTo(frame)
			pool.now = frame
			l.ramp.to = l.target(v, frame)
			if !withLFO {
				l.ramp.to.stillLFO()
			}
			l.pointAfter(&l.from, v, 0)
			traces[i].record(l, rate, frame)
		}
		traces[i].Copies = nil
	}
	return traces, nil
}

// skipTo moves the envelopes and the LFO on to a frame.
func (l *layer) skipTo(frame int64) {
	frames := frame - l.start
	l.eachEnvelope(func(e *envelope.Envelope, _ float64) {
		e.Settle()
		e.Skip(frames)
	})
	l.lfoCycles += float64(frames) * l.lfoTurns
	l.start = frame
}

func (l *layer) eachEnvelope(visit func(e *envelope.Envelope, sustain float64)) {
	s := &l.ramp.to
	visit(&l.amp, s.ampSustain)
	visit(&l.index, s.indexSustain)
	if l.extras != nil {
		visit(&l.extras.pitch, s.pitchSustain)
		visit(&l.extras.cutoff, s.cutoffSustain)
	}
}

// stillLFO leaves what the LFO does on average. A tremolo only dips, so it costs some level.
func (s *settings) stillLFO() {
	s.gain *= 1 - s.lfoAmp/2
	s.lfoSemitones, s.lfoAmp, s.lfoIndex, s.lfoPan, s.lfoOctaves = 0, 0, 0, 0, 0
}
