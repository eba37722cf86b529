package host

import (
	"bytes"
	"encoding/gob"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func TestANewChildGetsTheSongsTempoAndBeatFromWhereItStood(t *testing.T) {
	const rate = 1000
	song := []engine.Event{
		engine.SongTempo(60), engine.SongTempo(180).At(2 * rate),
		engine.SongTempo(90).At(5 * rate), engine.NoteOn(1, 60, 100).At(5 * rate),
	}
	for position, want := range map[songPosition][]engine.Event{
		{}: song,
		{events: 2, seconds: 3}: {
			engine.SongBeat(2 + 3), engine.SongTempo(180), engine.SongTempo(90).At(2 * rate), engine.NoteOn(1, 60, 100).At(2 * rate),
		},
	} {
		var pipe bytes.Buffer
		var arrived packedSong
		if err := gob.NewEncoder(&pipe).Encode(position.pack(song, rate)); err != nil {
			t.Fatal(err)
		}
		if err := gob.NewDecoder(&pipe).Decode(&arrived); err != nil {
			t.Fatal(err)
		}
		if got := arrived.unpack(); !slices.Equal(got, want) {
			t.Errorf("from %v:\n got %v\nwant %v", position, got, want)
		}
	}
}
