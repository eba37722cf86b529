package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// shortestLoopSeconds keeps a song with no length from looping for ever within one frame.
const shortestLoopSeconds = 0.01

// transportState is what the player has done with the song. A snapshot copies it whole.
type transportState struct{ playing, looping bool }

// A backingPlayer plays one song at a time on a synth of its own, the band. It belongs to Render.
type backingPlayer struct {
	player *synth
	band   *synth // nil until there has been a song
	song   *Song  // nil while there is none
	transportState

	// next is the first cue that has yet to act. While the song plays, start is the frame
	// of its beginning; while it does not, position is how many frames it has come.
	next            int
	start, position int64
	// tempo counts the song's own frames, and stands still in a pause.
	tempo songTempo
	// entryGainDB is that of the entry in which a song last played, so that a step does not make its tail jump.
	entryGainDB float64

	left, right [gridFrames]float32
}

func (b *backingPlayer) follow(l *backingLayout) {
	if b.band = l.band; b.band == nil {
		return
	}
	b.band.now = b.player.now
	if b.band.layout == nil {
		b.band.begin(l.layout)
	} else {
		l.layout.applyTo(b.band)
	}
}

// cue makes it a song's turn. If it is that one's already, nothing changes.
func (b *backingPlayer) cue(song *Song) {
	if song == b.song {
		return
	}
	b.pause()
	b.rewind()
	b.song = song
	if b.player.layout.backing.starts {
		b.play()
	}
}

func (b *backingPlayer) playOrPause() {
	if b.playing {
		b.pause()
	} else {
		b.play()
	}
}

func (b *backingPlayer) play() {
	if b.song != nil {
		b.playing, b.start = true, b.player.now-b.position
		b.giveTempo()
		b.player.followGains()
		if b.band.mixer.first == nil {
			b.band.mixer.gain.settle()
		}
	}
}

// pause releases the notes, and leaves the pedals and controllers for the song to go on with.
func (b *backingPlayer) pause() {
	if !b.playing {
		return
	}
	b.position, b.playing = b.framesPlayed(), false
	b.band.releaseKeys()
	if b.tempo.bpm > 0 {
		b.player.setSongTempo(0)
	}
}

// rewind returns to the beginning, and plays on from there if the song was playing.
func (b *backingPlayer) rewind() {
	if b.next > 0 {
		for n := range b.band.notes.all {
			n.cutOff = true
		}
		b.band.resetMIDI()
	}
	b.next, b.position, b.start = 0, 0, b.player.now
	b.tempo = songTempo{bpm: b.tempo.bpm}
	if !b.playing {
		b.tempo.bpm = 0
	}
}

func (b *backingPlayer) silence() {
	if b.band != nil {
		b.pause()
		b.band.silence()
	}
}

func (b *backingPlayer) framesPlayed() int64 {
	if b.playing {
		return b.player.now - b.start
	}
	return b.position
}

func (b *backingPlayer) frames(seconds float64) int64 {
	return int64(math.Round(seconds * b.player.rate))
}

// nextFrame is when the next cue is due, or else the song's end.
func (b *backingPlayer) nextFrame() int64 {
	switch {
	case !b.playing:
		return never
	case b.next < len(b.song.cues):
		return b.start + b.frames(b.song.cues[b.next].seconds)
	default:
		return b.start + b.frames(b.song.seconds)
	}
}

// playDue acts on all that is due, the song's end included.
func (b *backingPlayer) playDue() {
	for b.nextFrame() <= b.player.now {
		if b.next < len(b.song.cues) {
			b.playCue(true)
			continue
		}
		if !b.looping || b.song.seconds < shortestLoopSeconds {
			b.pause()
			b.player.changed = true
		}
		b.rewind()
	}
}

func (b *backingPlayer) playCue(withNotes bool) {
	c := b.song.cues[b.next]
	b.next++
	switch {
	case c.bpm > 0:
		frame := b.frames(c.seconds)
		b.tempo = songTempo{bpm: c.bpm, beat: b.tempo.beatAt(frame, b.player.rate), frame: frame}
		b.giveTempo()
	case withNotes || midi.Kind(c.status) != midi.NoteOn:
		b.band.handle(b.song.event(c))
	}
}

// giveTempo puts the band and the player on the song's beat, if it is playing and has one.
func (b *backingPlayer) giveTempo() {
	if !b.playing || b.tempo.bpm == 0 {
		return
	}
	for _, s := range [...]*synth{b.band, b.player} {
		s.setSongBeat(b.tempo.beatAt(b.framesPlayed(), s.rate))
		s.setSongTempo(b.tempo.bpm)
	}
}

// seek goes through a song that has been cued up to some point, without its notes, so that it has its
// programs and controllers. That may take long, so it is only for an engine that has yet to render.
func (b *backingPlayer) seek(seconds float64, state transportState) {
	if b.looping = state.looping; b.song == nil || seconds == 0 && !state.playing {
		return
	}
	b.pause()
	b.position = b.frames(min(seconds, b.song.seconds))
	for b.next < len(b.song.cues) && b.frames(b.song.cues[b.next].seconds) < b.position {
		b.playCue(false)
	}
	if state.playing {
		b.play()
	}
}

// addTo adds the band's next frames to the player's.
func (b *backingPlayer) addTo(left, right []float32, frame int64) {
	if b.band == nil {
		return
	}
	b.band.sum(b.left[:len(left)], b.right[:len(left)], frame)
	if m := &b.band.mixer; m.first != nil {
		m.kernels.Add(left, b.left[:])
		m.kernels.Add(right, b.right[:])
	}
}

// pool is nil until there has been a song.
func (b *backingPlayer) pool() *voice.Pool {
	if b.band == nil {
		return nil
	}
	return b.band.notes.pool
}

// reset stops at once, and leaves no song cued.
func (b *backingPlayer) reset() {
	b.pause()
	b.rewind()
	b.song, b.looping = nil, false
	if b.band != nil {
		b.band.clear()
	}
}

func (b *backingPlayer) status() BackingStatus {
	if b.song == nil {
		return BackingStatus{Looping: b.looping}
	}
	return BackingStatus{
		Present: true, Playing: b.playing, Looping: b.looping,
		Seconds: float64(b.framesPlayed()) / b.player.rate, Length: b.song.seconds,
	}
}
