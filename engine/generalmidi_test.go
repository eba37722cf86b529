package engine_test

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

var generalMIDI = sync.OnceValue(func() engine.Config {
	programs, drums, err := patches.GeneralMIDI()
	if err != nil {
		panic(err)
	}
	return engine.Config{Patch: programs[0], Bank: programs, Drums: drums}
})

// A band plays one little song after another on the same engine.
type band struct{ *take }

func newBand(t *testing.T, config engine.Config) band { return band{start(t, config)} }

func (b band) play(seconds float64, song ...engine.Event) *take {
	left, right := make([]float32, frameAt(seconds)+engine.Latency), make([]float32, frameAt(seconds)+engine.Latency)
	rest := 512 - b.Status().Frame%512 // every song starts on the grid
	b.Render(make([]float32, rest+1024), make([]float32, rest+1024), events{engine.Reset()})
	song = slices.Clone(song)
	for i := range song {
		song[i].Frame += b.Status().Frame
	}
	b.Render(left, right, song)
	return &take{Engine: b.Engine, rate: rate, left: measure.Float64(left[engine.Latency:]), right: measure.Float64(right[engine.Latency:])}
}

func bank(high, low, program int) events {
	return events{cc(0, 0, high), cc(0, 32, low), engine.ProgramChange(1, program)}
}

// on10 moves channel messages to channel 10.
func on10(song ...engine.Event) events {
	song = slices.Clone(song)
	for i, e := range song {
		if e.Status < 0xF0 {
			song[i] = onChannel(10, e)
		}
	}
	return song
}

func after(first engine.Event, rest ...events) events {
	return append(events{first}, slices.Concat(rest...)...)
}

func TestTheResetDecidesWhatABankMeans(t *testing.T) {
	b, note := newBand(t, generalMIDI()), events{on(0, 42)}
	hat, piano, strings := b.play(0.1, on10(note...)...), b.play(0.1, note...), b.play(0.1, append(bank(0, 0, 48), note...)...)
	none := cc(0, 3, 0)
	for name, c := range map[string]struct {
		song events
		want *take
	}{
		"no reset, 127":         {after(none, bank(127, 0, 0), note), hat},
		"no reset, 120":         {after(none, bank(120, 0, 0), note), hat},
		"no reset, 121 on 10":   {on10(after(none, bank(121, 0, 0), note)...), piano},
		"no reset, 0 on 10":     {on10(after(none, bank(0, 0, 16), note)...), hat},
		"GM, 127":               {after(gmOn, bank(127, 0, 0), note), piano},
		"GM, 121 on 10":         {on10(after(gmOn, bank(121, 0, 0), note)...), hat},
		"GM off again":          {after(gmOn, events{sysEx("7E 7F 09 02")}, bank(127, 0, 0), note), hat},
		"GM2, 120":              {after(gm2On, bank(120, 0, 0), note), hat},
		"GM2, 127":              {after(gm2On, bank(127, 0, 0), note), piano},
		"GM2, 121 on 10":        {on10(after(gm2On, bank(121, 0, 48), note)...), strings},
		"GS, 127":               {after(gsReset, bank(127, 0, 0), note), piano},
		"GS, 126":               {after(gsReset, bank(126, 0, 48), note), strings},
		"GS, 64":                {after(gsReset, bank(64, 0, 48), note), strings},
		"GS, 121 on 10":         {on10(after(gsReset, bank(121, 0, 0), note)...), hat},
		"GS, a rhythm part":     {after(gsReset, events{gs("40 11 15 02")}, bank(0, 0, 0), note), hat},
		"GS, a melodic 10":      {on10(after(gsReset, events{gs("40 10 15 00")}, note)...), piano},
		"GS, a dump of drums":   {after(gsReset, events{gs("48 02 7A 0D 00")}, note), hat},
		"GS, a tone number":     {after(gsReset, events{gs("40 11 00 08 30")}, note), strings},
		"GS, deaf to programs":  {after(gsReset, events{gs("40 11 05 00")}, bank(0, 0, 48), note), piano},
		"XG, 127":               {after(xgOn, bank(127, 0, 0), note), hat},
		"XG, 127 and back":      {after(xgOn, bank(127, 0, 0), bank(0, 0, 0), note), piano},
		"XG, a bank unused":     {after(xgOn, events{cc(0, 0, 127)}, note), piano},
		"XG, a kit on 10":       {on10(after(xgOn, events{engine.ProgramChange(1, 48)}, note)...), hat},
		"XG, 0 on 10":           {on10(after(xgOn, bank(0, 0, 48), note)...), strings},
		"XG, 0 and a kit on 10": {on10(after(xgOn, bank(0, 0, 16), note)...), hat},
		"XG, all zeros on 10":   {on10(after(xgOn, bank(0, 0, 0), note)...), hat},
		"XG, a drum part":       {after(xgOn, bank(0, 0, 5), events{xg("08 00 07 01")}, note), hat},
		"XG, a melodic 10":      {on10(after(xgOn, bank(127, 0, 0), events{xg("08 09 07 00")}, note)...), piano},
		"XG, a bank by SysEx":   {after(xgOn, events{xg("08 00 01 7F 00 00")}, note), hat},
		"the last reset":        {after(xgOn, events{gsReset}, bank(127, 0, 0), note), piano},
		"another port's 10":     {events{onPort(2, onChannel(10, note[0]))}, hat},
		"another port's banks":  {events{gsReset, onPort(1, cc(0, 0, 127)), onPort(1, engine.ProgramChange(1, 0)), onPort(1, note[0])}, piano},
	} {
		if likeness := measure.Correlation(b.play(0.1, c.song...).left, c.want.left); likeness < 0.999 {
			t.Errorf("%s correlates by only %.3f", name, likeness)
		}
	}
}

func TestEveryKeyOfTheKitsSoundsAndEnds(t *testing.T) {
	b := newBand(t, generalMIDI())
	for name, kit := range map[string]struct {
		choice events
		keys   [][2]int
	}{
		"plain":        {nil, [][2]int{{13, 88}}},
		"GS":           {events{gsReset}, [][2]int{{0, 26}, {95, 127}}},
		"XG":           {events{xgOn}, [][2]int{{13, 34}}},
		"XG's electro": {after(xgOn, bank(127, 0, 24)), [][2]int{{28, 30}}},
		"orchestra":    {after(gsReset, bank(0, 0, 48)), [][2]int{{27, 59}, {88, 88}}},
		"effects":      {after(gm2On, bank(120, 0, 56)), [][2]int{{39, 51}, {54, 84}}},
		"XG's effects": {after(xgOn, bank(126, 0, 1)), [][2]int{{36, 42}, {52, 61}, {84, 87}}},
	} {
		for _, keys := range kit.keys {
			for key := keys[0]; key <= keys[1]; key++ {
				hit := b.play(0.4, on10(append(kit.choice, on(0, key), off(0.39, key))...)...)
				near(t, fmt.Sprintf("key %d of %s in dBFS", key, name), measure.DB(hit.peak(0, 0.4)), -32, 24)
			}
		}
	}
	var all events
	for key := range 128 {
		all = append(all, on(0, key))
	}
	all = append(after(gm2On, bank(120, 0, 56), all), cc(0.01, 123, 0))
	if voices := b.play(12, all...).Status().Voices; voices > 0 {
		t.Errorf("%d effects never end", voices)
	}
}

func TestTheOrchestraKitHasTimpaniInTuneAndItsHatsBelow(t *testing.T) {
	b := newBand(t, generalMIDI())
	for key := 41; key <= 53; key++ {
		hit := b.play(0.7, on10(engine.ProgramChange(1, 48), cc(0, 91, 0), on(0, key))...)
		inTune(t, fmt.Sprint("key ", key), hit.pitch(0.2, 0.7), keyHz(float64(key)), 3)
	}
	moved, plain := b.play(0.1, on10(engine.ProgramChange(1, 48), on(0, 27))...), b.play(0.1, on10(on(0, 42))...)
	near(t, "the likeness of the closed hats", measure.Correlation(moved.left, plain.left), 1, 0.001)
}

func TestXGsEffectsNeverFollowTheKey(t *testing.T) {
	b, sounding := newBand(t, generalMIDI()), 0
	for program := range 128 {
		low := b.play(0.05, after(xgOn, bank(64, 0, program), events{on(0, 48)})...)
		high := b.play(0.05, after(xgOn, bank(64, 0, program), events{on(0, 67)})...)
		if !slices.Equal(low.left, high.left) {
			t.Errorf("program %d changes with the key", program)
		}
		if low.peak(0, 0.05) > 0 {
			sounding++
		}
	}
	near(t, "the programs that sound", float64(sounding), 43, 0)
	dogs := []events{after(xgOn, bank(64, 0, 48)), after(gsReset, bank(1, 0, 123)), after(gm2On, bank(121, 1, 123)), after(xgOn, bank(126, 0, 0))}
	want := b.play(0.1, after(gm2On, bank(120, 0, 56), events{on(0, 76)})...)
	for i, dog := range dogs {
		near(t, fmt.Sprint("the likeness of dog ", i), measure.Correlation(b.play(0.1, append(dog, on(0, 84))...).left, want.left), 1, 0.001)
	}
}

func TestAKitOfYourOwnKeepsItsKeys(t *testing.T) {
	config := engine.Config{Bank: []*patch.Patch{sound(t)}, Drums: sound(t)}
	start(t, config).until(0.4, on10(engine.ProgramChange(1, 48), on(0, 46), on(0, 100))...).wantKeys(t, 0.1, 0.4, []int{46, 100})
	under(t, "an effect", start(t, config).until(0.1, after(xgOn, bank(64, 0, 0), events{on(0, 60)})...).peak(0, 0.1), quiet)
}

func nrpn(high, low, value int) events {
	return events{cc(0, 99, high), cc(0, 98, low), cc(0, 6, value)}
}

func TestASongSetsEachDrumsPitchLevelAndPlace(t *testing.T) {
	const claves = 75
	b := newBand(t, generalMIDI())
	hit := func(setUp events) *take { return b.play(0.1, on10(append(setUp, cc(0, 91, 0), on(0, claves))...)...) }
	plain := hit(nil)
	for name, c := range map[string]struct {
		setUp         events
		semitones, db float64
	}{
		"pitch by NRPN":        {append(nrpn(0x18, claves, 61), nrpn(0x19, claves, 114)...), -2.5, 0},
		"level by NRPN":        {nrpn(0x1A, claves, 32), 0, -23.9},
		"another key":          {nrpn(0x1A, claves+1, 0), 0, 0},
		"GS":                   {events{gs("41 01 4B 3E"), gs("41 02 4B 40")}, 2, -11.9},
		"GS's other map":       {events{gs("41 12 4B 00")}, 0, 0},
		"XG":                   {events{xg("30 4B 00 42 40 40")}, 2, -11.9},
		"XG's reset of one":    {events{xg("30 4B 02 00"), xg("00 00 7D 00")}, 0, 0},
		"GM2":                  {events{sysEx("7F 7F 0A 01 09 4B 07 20")}, 0, -6.02},
		"until another kit":    {append(nrpn(0x1A, claves, 0), engine.ProgramChange(1, 8)), 0, 0},
		"not the same kit too": {append(nrpn(0x1A, claves, 64), engine.ProgramChange(1, 0)), 0, -11.9},
	} {
		k := hit(c.setUp)
		near(t, name+" in cents", measure.Cents(k.pitch(0.01, 0.09), plain.pitch(0.01, 0.09)), 100*c.semitones, 3)
		near(t, name+" in dB", measure.DB(measure.RMS(k.left)/measure.RMS(plain.left)), c.db, 0.3)
	}
	for write, db := range map[string]float64{"41 02 4B 20": -23.9, "41 12 4B 20": 0} {
		k := b.play(0.1, gs(write), gs("40 11 15 01"), cc(0, 91, 0), on(0, claves))
		near(t, write+" on a part that takes the first map later, in dB", measure.DB(measure.RMS(k.left)/measure.RMS(plain.left)), db, 0.3)
	}
	under(t, "a key that is switched off", hit(events{gs("41 08 4B 00")}).peak(0, 0.1), quiet)
	for _, left := range []events{nrpn(0x1C, claves, 1), {gs("41 04 4B 01")}, {sysEx("7F 7F 0A 01 09 4B 0A 00")}} {
		k := hit(left)
		under(t, "the right side of a drum on the left in dB", measure.DB(measure.Peak(k.right)/k.peak(0, 0.1)), -80)
	}
	crash := func(setUp ...engine.Event) float64 {
		return measure.DB(b.play(0.4, on10(append(setUp, cc(0, 91, 0), on(0, 49), off(0.05, 49), on(0.1, claves))...)...).peak(0.3, 0.4))
	}
	under(t, "a crash that stops at key-up in dB", crash(xg("30 31 09 01"))-crash(), -40)
	under(t, "a crash in a group in dB", crash(gs("41 03 31 09"), gs("41 03 4B 09"))-crash(), -40)
}

func TestCC91SetsOneChannelsReverb(t *testing.T) {
	const piano, organ, bass = 0, 16, 33
	b := newBand(t, generalMIDI())
	for _, program := range []int{piano, organ, bass} {
		tailDB := func(setUp ...engine.Event) float64 {
			song := slices.Concat(setUp, events{engine.ProgramChange(1, program), on(0, 60), cc(0.1, 7, 0)})
			return measure.DB(measure.RMS(b.play(0.5, song...).between(0.3, 0.5)))
		}
		usual := tailDB(cc(0, 91, 40))
		near(t, fmt.Sprint("program ", program, " at 120 in dB"), tailDB(cc(0, 91, 120))-usual, 9.54, 0.2)
		near(t, fmt.Sprint("program ", program, " by SysEx in dB"), tailDB(gs("40 11 22 14"))-usual, -6.02, 0.2)
		under(t, fmt.Sprint("program ", program, " at 0 in dB"), tailDB(cc(0, 91, 0))-usual, -30)
		if other := tailDB(onChannel(2, engine.ProgramChange(1, program)), onChannel(2, cc(0, 91, 127))); program == bass {
			under(t, "a bass that is left alone in dB", other-usual, -30)
		} else {
			near(t, fmt.Sprint("program ", program, " beside a wet channel in dB"), other-usual, 0, 0.01)
		}
	}
}

func sines(t *testing.T) engine.Config {
	room := sound(t, "reverb.mix=0.2")
	return engine.Config{Patch: room, Bank: []*patch.Patch{room}, Drums: room}
}

func TestTwoChannelsInOneChainHaveTheirOwnSends(t *testing.T) {
	song := events{cc(0, 91, 0), onChannel(2, cc(0, 91, 127)), on(0, 60), onChannel(2, on(0, 79)), off(0.2, 60), onChannel(2, off(0.2, 79))}
	k := start(t, sines(t)).until(0.9, song...)
	under(t, "the dry channel's tail against the wet one's in dB", k.keyDB(60, 0.4, 0.9)-k.keyDB(79, 0.4, 0.9), -35)

	k = start(t, sines(t)).until(2.6, cc(0, 91, 0), onChannel(2, cc(0, 91, 0)), cc(0, 93, 127), on(0, 81), onChannel(2, on(0, 60)))
	swing := func(key int) float64 {
		var levels []float64
		for from := 0.1; from < 2.4; from += 0.07 {
			levels = append(levels, k.keyDB(key, from, from+0.1))
		}
		return slices.Max(levels) - slices.Min(levels)
	}
	near(t, "the swing of the channel with chorus in dB", swing(81), 11, 5)
	under(t, "the swing of the other in dB", swing(60), 0.01)
}

func TestASendMovesUnderASoundingNoteWithoutAClick(t *testing.T) {
	k := start(t, sines(t)).until(1, on(0, 60), cc(0.2, 93, 127), cc(0.3, 91, 127), cc(0.5, 91, 0), cc(0.7, 93, 0))
	under(t, "the click", k.clickDB(0.15, 1), -100)
	still := start(t, sines(t)).until(1, on(0, 60))
	near(t, "the change in dB", apartDB(k, still, 0.35, 0.5), -5, 15)
}

func TestAllSoundOffSparesAReverbThatAnotherChannelHasBorrowed(t *testing.T) {
	b := newBand(t, generalMIDI())
	bass := events{engine.ProgramChange(2, 33), onChannel(2, cc(0, 91, 127)), onChannel(2, on(0, 48)), cc(0, 7, 0), on(0, 60)}
	under(t, "the difference in dB", apartDB(b.play(0.4, bass...), b.play(0.4, append(bass, cc(0.2, 120, 0))...), 0, 0.4), -100)
}

func TestAnEditPutsNoReverbOnADryChannel(t *testing.T) {
	for _, setting := range []string{"reverb.decay=3", "eq.low=1"} {
		room := sound(t, "reverb.mix=0.2")
		zones := []engine.Zone{{ID: 1, Patch: room, Home: true}, {ID: 2, Patch: room, Drums: true}}
		k := start(t, engine.Config{Zones: zones}).until(0.2, cc(0, 91, 0), on(0, 72), onChannel(10, cc(0, 7, 0)), onChannel(10, on(0, 30)))
		zones[0].Patch = with(t, room, setting)
		if err := k.SetZones(zones); err != nil {
			t.Fatal(err)
		}
		under(t, setting+": the tail in dB", k.until(0.9, off(0.3, 72)).keyDB(72, 0.5, 0.9), -70)
	}
}

func TestARandomSongIsTheSameAtAnyBufferSizeAllocatesNothingAndEnds(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	config := generalMIDI()
	config.Voices, config.Rate = 24, 16000
	for seed := range uint64(3) {
		var renders [2][]float32
		var allocations [2]uint64 // the runtime's own goroutines allocate now and then, but not in both
		for i, size := range []int{480, 37} {
			k, song := start(t, config), append(randomSong(seed, 2500, 16000), engine.Release(0).At(16000), engine.Release(1).At(16000))
			left, right := make([]float32, 480*37), make([]float32, 480*37)
			var then, now runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&then)
			for from := 0; from < len(left); from += size {
				song = k.Render(left[from:from+size], right[from:from+size], song)
			}
			runtime.ReadMemStats(&now)
			renders[i], allocations[i] = slices.Clone(left), now.Mallocs-then.Mallocs
			for seconds := 0; i == 0 && !k.Idle(); seconds++ {
				if k.Render(left, right, nil); seconds == 100 {
					t.Fatalf("seed %d never ends, with %d voices", seed, k.Status().Voices)
				}
			}
		}
		if slices.Min(allocations[:]) > 0 {
			t.Errorf("seed %d allocated %d times", seed, allocations)
		}
		if !slices.Equal(renders[0], renders[1]) || slices.Max(renders[0]) == 0 {
			t.Errorf("seed %d depends on the buffer's size, or is silent", seed)
		}
	}
}

func TestASnapshotKeepsWhatSysExHasSetOnEveryPort(t *testing.T) {
	brief := sound(t, "amp.release=0.01", "index.max=1")
	for seed := range uint64(12) {
		config := engine.Config{Patch: brief, Bank: slices.Repeat([]*patch.Patch{brief}, 128), Drums: with(t, brief, "carrier.ratio=2"), GainDB: -20}
		first := start(t, config).until(0.6, append(randomSong(seed, 300, frameAt(0.1)), engine.Act(engine.Silence).At(frameAt(0.1)))...)
		config.Snapshot = new(engine.Snapshot)
		if err := config.Snapshot.UnmarshalBinary(encode(t, snapshotOf(first))); err != nil {
			t.Fatal(err)
		}
		second := start(t, config).until(0.6)
		later := randomSong(seed+100, 100, frameAt(0.1))
		for i := range later {
			later[i].Frame += frameAt(0.61)
		}
		first.until(0.8, later...)
		second.until(0.8, later...)
		if !bytes.Equal(encode(t, snapshotOf(first)), encode(t, snapshotOf(second))) {
			t.Errorf("seed %d: the snapshots differ", seed)
		}
		under(t, fmt.Sprint("seed ", seed, ": the difference in dB"), apartDB(first, second, 0.6, 0.8), -100)
	}
}

func TestASnapshotKeepsTheDrumSetups(t *testing.T) {
	config := engine.Config{Bank: []*patch.Patch{sound(t)}, Drums: sound(t), Snapshot: new(engine.Snapshot)}
	first := start(t, config).until(0.01, onPort(2, gs("41 01 3C 48")))
	if err := config.Snapshot.UnmarshalBinary(encode(t, snapshotOf(first))); err != nil {
		t.Fatal(err)
	}
	start(t, config).until(0.3, onPort(2, onChannel(10, on(0, 60)))).wantKeys(t, 0.1, 0.3, []int{72}, 60)
}

func TestABackingSongKeepsItsSysExAndPortsToItself(t *testing.T) {
	song := engine.NewSong(events{gs("40 00 05 34"), onPort(1, bend(0, 8191)), on(0, 69), off(1, 69)}, rate)
	k := start(t, engine.Config{Backing: engine.Backing{Song: song, Starts: true}}).until(0.5, on(0, 81))
	k.wantKeys(t, 0.1, 0.5, []int{57, 81}, 59, 69)
}
