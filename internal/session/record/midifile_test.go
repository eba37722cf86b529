package record

import (
	"errors"
	"math/rand/v2"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A fragileDisk shows check what a kill or a power cut could leave at each write.
type fragileDisk struct {
	cached, safe []byte
	room         int
	random       *rand.Rand
	check        func(contents []byte)
	replaced     int
}

// WriteAt is cut short by a kill at each sector. A power cut then keeps any of the sectors that were not synced.
func (d *fragileDisk) WriteAt(data []byte, offset int64) (int, error) {
	for at, rest := int(offset), data; len(rest) > 0; {
		n := copy(d.cached[at:min(at-at%sectorBytes+sectorBytes, len(d.cached))], rest)
		at, rest = at+n, rest[n:]
		d.check(d.cached)
		left := slices.Clone(d.safe)
		for sector := 0; sector < len(left); sector += sectorBytes {
			if d.random.IntN(2) == 0 {
				copy(left[sector:min(sector+sectorBytes, len(left))], d.cached[sector:])
			}
		}
		d.check(left)
	}
	return len(data), nil
}

func (d *fragileDisk) replace(contents []byte) error {
	if len(contents) > d.room {
		return syscall.ENOSPC
	}
	d.cached, d.safe = contents, slices.Clone(contents)
	d.replaced++
	d.check(contents)
	return nil
}

func (d *fragileDisk) sync() error {
	copy(d.safe, d.cached)
	return nil
}

func TestTheFileIsWholeAfterEveryWriteUntilTheDiskIsFull(t *testing.T) {
	random, keys := rand.New(rand.NewPCG(1, 2)), &input{name: devices[upper]}
	var kept, played []midi.Message // the strikes
	disk := &fragileDisk{room: 60_000, random: random, check: func(contents []byte) {
		strikes := slices.DeleteFunc(strictMessages(t, contents), func(m midi.Message) bool { return !m.IsStrike() })
		if !slices.Equal(strikes, kept) && !slices.Equal(strikes, played) {
			t.Fatalf("the file has %d notes, and neither the %d before this write nor the %d after it", len(strikes), len(kept), len(played))
		}
	}}
	file, track := midiFile{disk: disk}, newTrack(opening{}, nil)
	for at := time.Duration(0); ; at += time.Second {
		for range random.IntN(8) {
			e := []engine.Event{engine.NoteOn(1, 60+random.IntN(2), 1+random.IntN(127)), engine.Release(0)}[random.IntN(4)/3]
			if track.add(at, message{at: at, input: keys, Message: bytesOf(e)}); bytesOf(e).IsStrike() {
				played = append(played, bytesOf(e))
			}
		}
		track.meta(midi.MetaText, string(make([]byte, random.IntN(300)))) // which fills the room soon
		err := file.append(track.take(), track.ending(at))
		if errors.Is(err, syscall.ENOSPC) {
			break
		}
		must(t, err)
		kept = played
		disk.check(disk.safe)
	}
	played = kept
	disk.check(disk.cached)
	parseTake(t, disk.cached)
	if disk.replaced != 2 {
		t.Errorf("the file was replaced %d times", disk.replaced)
	}
}

func TestTheWriteThatRevealsEventsNeverSpansTwoSectors(t *testing.T) {
	for length := sectorBytes - 40; length < sectorBytes; length++ {
		disk := &fragileDisk{room: 1 << 20, random: rand.New(rand.NewPCG(1, 2)), check: func(contents []byte) { strictMessages(t, contents) }}
		file, track := midiFile{disk: disk}, newTrack(opening{}, nil)
		track.meta(midi.MetaText, string(make([]byte, length-headerBytes-len(track.data))))
		must(t, file.append(track.take(), nil))
		track.add(0, message{input: &input{}, Message: bytesOf(engine.NoteOn(1, 60, 100))})
		must(t, file.append(track.take(), track.ending(time.Second)))
	}
}

func TestEveryKeyOfEveryChannelIsLiftedInTheEnding(t *testing.T) {
	r := newRecordingRig(t)
	r.flush()
	for i := range midi.Channels * midi.Keys {
		r.play(upper, engine.NoteOn(1+i/midi.Keys, i%midi.Keys, 100))
	}
	for range 3 {
		r.flush()
		if got := len(readTake(t, r.path).Events); got < midi.Channels*midi.Keys {
			t.Fatalf("the take has %d events", got)
		}
	}
	r.finish()
}
