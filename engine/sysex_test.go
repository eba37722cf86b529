package engine_test

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func sysEx(spelled string) engine.Event {
	body, err := hex.DecodeString(strings.ReplaceAll(spelled, " ", ""))
	if err != nil {
		panic(err)
	}
	return engine.SysEx(string(body))
}

// gs and xg take an address and its data.
func gs(write string) engine.Event { return sysEx("41 10 42 12" + write + "00") }
func xg(write string) engine.Event { return sysEx("43 10 4C" + write) }

var (
	gmOn    = sysEx("7E 7F 09 01")
	gm2On   = sysEx("7E 7F 09 03")
	gsReset = gs("40 00 7F 00")
	xgOn    = xg("00 00 7E 00")
)

type events = []engine.Event

func onPort(port uint8, event engine.Event) engine.Event {
	event.Port = port
	return event
}

func at(seconds float64, event engine.Event) engine.Event { return event.At(frameAt(seconds)) }

// An a4 is how key 69 comes out on a sine: its key, and the levels of its sides against a plain note.
type a4 struct{ key, leftDB, rightDB float64 }

var (
	plainA4  = a4{key: 69}
	silentA4 = a4{0, -200, -200}
	leftA4   = a4{69, 3.01, -200}
	rightA4  = a4{69, -200, 3.01}
)

func a4At(db float64) a4 { return a4{69, db, db} }

func hearA4(t *testing.T, before events, note engine.Event, after ...engine.Event) a4 {
	t.Helper()
	k := play(t, sound(t), 0.3, slices.Concat(before, events{note}, after)...)
	side := func(samples []float64) float64 {
		if db := measure.DB(measure.Peak(samples[frameAt(0.15):]) / full); db > -50 { // the DC blocker settles under that
			return db
		}
		return -200
	}
	heard := a4{0, side(k.left), side(k.right)}
	if heard != silentA4 {
		louder := k.left
		if heard.rightDB > heard.leftDB {
			louder = k.right
		}
		heard.key = 69 + measure.Cents(measure.Pitch(louder[frameAt(0.1):], rate), 440)/100
	}
	return heard
}

func (got a4) want(t *testing.T, what string, want a4) {
	t.Helper()
	if math.Abs(got.key-want.key) > 0.003 || math.Abs(got.leftDB-want.leftDB) > 0.1 || math.Abs(got.rightDB-want.rightDB) > 0.1 {
		t.Errorf("%s: got %+.3f, want %+.3f", what, got, want)
	}
}

// nibbled spells each byte as two.
func nibbled(spelled string) (twice string) {
	for _, digit := range strings.ReplaceAll(spelled, " ", "") {
		twice += "0" + string(digit)
	}
	return twice
}

const flatOctave = "40 40 40 40 40 40 40 40 40"

func TestSysExSetsPitchLevelAndPlace(t *testing.T) {
	pressure := message(0, 0xD0, 127, 0)
	for name, c := range map[string]struct {
		before events
		want   a4
	}{
		"master volume":                 {events{sysEx("7F 7F 04 01 00 40")}, a4At(-12.04)},
		"master volume without its low": {events{sysEx("7F 7F 04 01 00 7F")}, plainA4},
		"master balance":                {events{sysEx("7F 7F 04 02 00 00"), cc(0, 10, 127)}, leftA4},
		"master fine and coarse":        {append(rpn(1, 2, 63, 0), sysEx("7F 7F 04 03 00 60"), sysEx("7F 7F 04 04 00 42")), a4{key: 70.5}},
		"pressure bends":                {events{sysEx("7F 7F 09 01 00 00 42"), pressure}, a4{key: 71}},
		"a controller turns down":       {events{sysEx("7F 7F 09 03 00 02 02 20"), cc(0, 2, 127)}, a4At(-6.02)},

		"GS master tune":          {events{gs("40 00 00 00 05 0F 04")}, a4{key: 69.5}},
		"GS master volume":        {events{gs("40 00 04 20")}, a4At(-23.95)},
		"GS master key shift":     {events{gs("40 00 05 43"), gs("40 11 16 3F")}, a4{key: 71}},
		"GS master pan":           {events{gs("40 00 06 7F")}, rightA4},
		"GS several at once":      {events{gs("40 00 04 40 41 40")}, a4{70, -11.9, -11.9}},
		"GS another part":         {events{gs("40 12 16 34"), gs("40 10 19 00")}, plainA4},
		"GS level, then CC 7":     {events{gs("40 11 19 10"), cc(0, 7, 50)}, a4At(-12.04)},
		"GS pan":                  {events{gs("40 11 1C 01")}, leftA4},
		"GS offset in hertz":      {events{gs("40 11 17 0E 04")}, a4{key: 69 + 12*math.Log2(450.0/440)}},
		"GS fine tune":            {events{gs("40 11 2A 20 00")}, a4{key: 68.5}},
		"GS scale":                {events{gs("40 11 40" + flatOctave + "0E 40 40")}, a4{key: 68.5}},
		"GS one note's scale":     {events{gs("40 11 49 59")}, a4{key: 69.25}},
		"GS bend range":           {events{gs("40 21 10 4C"), bend(0, -8192)}, a4{key: 57}},
		"GS wheel bends":          {events{gs("40 21 00 3B"), cc(0, 1, 127)}, a4{key: 64}},
		"GS key range":            {events{gs("40 11 1D 00 44")}, silentA4},
		"GS key range's ends":     {events{gs("40 11 1D 45 45")}, plainA4},
		"GS velocity sense":       {events{gs("40 11 1A 00 60")}, a4At(-11.9)},
		"GS part off":             {events{gs("40 11 02 10")}, silentA4},
		"GS deaf to notes":        {events{gs("40 11 08 00")}, silentA4},
		"GS deaf to volume":       {events{gs("40 11 0C 00"), cc(0, 7, 0)}, plainA4},
		"GS deaf to bend":         {events{gs("40 11 03 00"), bend(0, 8191)}, plainA4},
		"GS deaf to RPNs":         {append(events{gs("40 11 09 00")}, rpn(1, 2, 70, 0)...), plainA4},
		"GS parts trade ears":     {events{gs("40 11 02 01"), gs("40 12 02 00"), gs("40 12 16 45")}, a4{key: 74}},
		"GS shift off the end":    {events{gs("40 11 16 7F")}, a4{key: 120}},
		"GS dump of the master":   {events{gs("48 00 00 00 05 0F 04 04 00 00 00 00 00 04 02 04 00")}, a4{71.5, -11.9, -11.9}},
		"GS dump of a part":       {events{gs("48 02 70" + nibbled("00 00 FF FF 00 81 34 80 32 40 40 40 00 7F"))}, a4{57, -12.04, -12.04}},
		"GS dump of its switches": {events{gs("48 02 74" + nibbled("FF BF")), cc(0, 7, 0)}, plainA4},
		"GS dump of its sources":  {events{gs("48 03 3C" + nibbled("10 11 42 40 40 00 40 0A 00 00 40 00 00 00 45")), cc(0, 1, 127), bend(0, 8191)}, a4{key: 76}},

		"XG master tune":      {events{xg("00 00 00 00 02 00 0C")}, a4{key: 68.5}},
		"XG tuning message":   {events{sysEx("43 10 27 30 00 00 0B 02 00")}, a4{key: 69.5}},
		"XG volume":           {events{xg("00 00 04 40")}, a4At(-11.9)},
		"XG attenuator":       {events{xg("00 00 05 3F")}, a4At(-11.9)},
		"XG transpose":        {events{xg("00 00 06 34")}, a4{key: 57}},
		"XG part's volume":    {events{xg("08 00 0B 32")}, a4At(-12.04)},
		"XG dry level":        {events{xg("02 01 5A 01"), xg("08 00 11 40")}, a4At(-11.9)},
		"XG dry level unused": {events{xg("08 00 11 00")}, plainA4},
		"XG all to effect":    {events{xg("02 01 5A 01"), xg("08 00 11 00"), cc(0, 94, 127)}, plainA4},
		"XG pan":              {events{xg("08 00 0E 7F")}, rightA4},
		"XG detune":           {events{xg("08 00 09 01 0C")}, a4{key: 69 + 12*math.Log2(430.0/440)}},
		"XG scale":            {events{xg("08 00 4A 72")}, a4{key: 69.5}},
		"XG bend range":       {events{xg("08 00 23 47"), bend(0, 8191)}, a4{key: 76}},
		"XG pressure":         {events{xg("08 00 4D 41"), pressure}, a4{key: 70}},
		"XG own controller":   {events{xg("08 00 59 14 43"), cc(0, 20, 127)}, a4{key: 72}},
		"XG note limit":       {events{xg("08 00 0F 46")}, silentA4},
		"XG velocity limit":   {events{xg("08 00 6E 7E")}, silentA4},
		"XG part off":         {events{xg("08 00 04 7F")}, silentA4},
		"XG part 17 listens":  {events{xg("08 00 04 7F"), xg("08 10 04 00"), xg("08 10 08 42")}, a4{key: 71}},
		"XG dump":             {events{sysEx("43 00 4C 00 04 08 00 08 42 08 00 32 00")}, a4{71, -12.04, -12.04}},

		"one key":             {events{sysEx("7F 7F 08 02 00 02 44 00 00 00 45 3C 40 00")}, a4{key: 60.5}},
		"no change":           {events{sysEx("7F 7F 08 02 00 01 45 7F 7F 7F")}, plainA4},
		"a program unchosen":  {events{sysEx("7F 7F 08 02 05 01 45 3C 00 00")}, plainA4},
		"a program chosen":    {append(rpn(1, 3, 5, 0), sysEx("7F 7F 08 02 05 01 45 3C 00 00")), a4{key: 60}},
		"a bank":              {slices.Concat(events{sysEx("7E 7F 08 07 02 05 01 45 3E 00 00")}, rpn(1, 4, 2, 0), rpn(1, 3, 5, 0)), a4{key: 62}},
		"a dump":              {events{sysEx("7E 7F 08 01 00" + strings.Repeat("20", 16) + strings.Repeat("48 20 00", 128) + "00")}, a4{key: 72.25}},
		"a dump in a bank":    {append(rpn(1, 4, 1, 0), sysEx("7E 7F 08 04 01 00"+strings.Repeat("20", 16)+strings.Repeat("30 00 00", 128)+"00")), a4{key: 48}},
		"an octave's dump":    {events{sysEx("7E 7F 08 05 00 00" + strings.Repeat("20", 16) + flatOctave + "27 40 40 00")}, a4{key: 68.75}},
		"a fine octave dump":  {events{sysEx("7E 7F 08 06 00 00" + strings.Repeat("20", 16) + strings.Repeat("70 00", 12) + "00")}, a4{key: 69.75}},
		"an octave":           {events{sysEx("7E 7F 08 08 00 00 01" + flatOctave + "72 40 40")}, a4{key: 69.5}},
		"others' octave":      {events{sysEx("7E 7F 08 08 03 7F 7E" + flatOctave + "72 40 40")}, plainA4},
		"a fine octave":       {events{sysEx("7E 7F 08 09 00 00 01" + strings.Repeat("10 00", 12))}, a4{key: 68.25}},
		"tuned after a shift": {events{gs("40 11 16 41"), sysEx("7F 7F 08 02 00 01 46 3C 00 00")}, a4{key: 60}},

		"a reset ends it all":    {events{gs("40 00 04 00 50 01"), xg("08 00 04 7F"), sysEx("7F 7F 08 02 00 01 45 3C 00 00"), gmOn}, plainA4},
		"a reset keeps programs": {append(events{sysEx("7F 7F 08 02 00 01 45 3C 00 00"), gsReset}, rpn(1, 3, 0, 0)...), a4{key: 60}},
		"a system reset":         {append(events{sysEx("7F 7F 08 02 00 01 45 3C 00 00"), message(0, 0xFF, 0, 0)}, rpn(1, 3, 0, 0)...), plainA4},
	} {
		hearA4(t, c.before, on(0, 69)).want(t, name, c.want)
	}
}

func TestOnlyRealTimeTuningsMoveASoundingNote(t *testing.T) {
	for spelled, key := range map[string]float64{
		"7F 7F 08 02 00 01 45 46 00 00": 70, "7F 7F 08 07 00 00 01 45 46 00 00": 70, "7E 7F 08 07 00 00 01 45 46 00 00": 69,
		"7F 7F 08 08 00 00 01" + flatOctave + "72 40 40": 69.5, "7E 7F 08 08 00 00 01" + flatOctave + "72 40 40": 69,
		"7F 7F 04 04 00 41": 70, "41 10 42 12 40 11 16 34 65": 69,
	} {
		hearA4(t, nil, on(0, 69), at(0.03, sysEx(spelled))).want(t, spelled, a4{key: key})
	}
}

func TestANoteEndsWhateverItsPartIsToldMeanwhile(t *testing.T) {
	for _, write := range []string{"40 11 16 34", "40 11 02 05", "40 11 08 00", "40 11 1D 7F", "40 11 0F 00", "40 11 06 00"} {
		hearA4(t, events{cc(0, sustainPedal, 127)}, on(0, 69), at(0.01, gs(write)), off(0.02, 69), cc(0.02, sustainPedal, 0)).want(t, write, silentA4)
	}
}

func TestDrumsKeepTheirPitchThroughShiftsAndMasterTuning(t *testing.T) {
	shifts := events{gs("40 00 05 43"), gs("40 10 16 34"), sysEx("7F 7F 04 04 00 42")}
	hearA4(t, shifts, onChannel(10, on(0, 69))).want(t, "channel 10", plainA4)
	hearA4(t, append(shifts, gs("40 10 15 00")), onChannel(10, on(0, 69))).want(t, "channel 10 as a melodic part", a4{key: 62})
}

func TestManyTuningProgramsNeverDisplaceOneThatIsChosen(t *testing.T) {
	before := append(rpn(1, 3, 1, 0), sysEx("7F 7F 08 02 01 01 45 3C 00 00"))
	for i := range 300 {
		before = append(before, sysEx(fmt.Sprintf("7F 7F 08 07 %02X %02X 01 45 30 00 00", 1+i/128, i%128)))
	}
	hearA4(t, before, on(0, 69)).want(t, "the first program", a4{key: 60})
}

func TestARandomPanMovesFromNoteToNoteUntilAPanIsSent(t *testing.T) {
	places := func(before ...engine.Event) (spread float64) {
		for i := range 8 {
			before = append(before, on(0.1*float64(i), 69), off(0.1*float64(i)+0.04, 69))
		}
		k := play(t, sound(t), 0.8, before...)
		var levels []float64
		for i := range 8 {
			levels = append(levels, k.peak(0.1*float64(i)+0.01, 0.1*float64(i)+0.04)/full)
		}
		return slices.Max(levels) - slices.Min(levels)
	}
	near(t, "the spread", places(gs("40 11 1C 00")), 1, 0.42)
	under(t, "the spread after CC 10", places(gs("40 11 1C 00"), cc(0, 10, 64)), 0.02)
}

func TestInGSAndXGAGlideHasARate(t *testing.T) {
	for _, c := range []struct {
		reset   engine.Event
		from    int
		seconds float64
	}{{xgOn, 67, 0.089}, {xgOn, 57, 0.536}, {gsReset, 81, 0.536}, {gmOn, 67, 1.016}, {gmOn, 57, 1.016}} {
		k := play(t, sound(t), 1.2, c.reset, cc(0, 5, 64), cc(0, 84, c.from), on(0, 69))
		middle := c.seconds / 2
		inTune(t, fmt.Sprint("halfway from key ", c.from), k.pitch(middle-0.02, middle+0.02), keyHz(float64(c.from+69)/2), 15)
		inTune(t, "the end", k.pitch(c.seconds+0.01, c.seconds+0.1), 440, 0.5)
	}
}

func TestEachPortHasChannelsOfItsOwn(t *testing.T) {
	for port := range uint8(4) {
		var others events
		for other := range uint8(4) {
			if other != port {
				for _, e := range []engine.Event{bend(0, 8191), cc(0, 7, 10), gs("40 11 16 34"), off(0.02, 69), cc(0.02, 120, 0), at(0.03, xgOn)} {
					others = append(others, onPort(other, e))
				}
			}
		}
		hearA4(t, nil, onPort(port, on(0, 69)), others...).want(t, fmt.Sprint("port ", port), plainA4)
		hearA4(t, events{onPort(port, gs("40 11 16 34"))}, onPort(port, on(0, 69))).want(t, "its own shift", a4{key: 57})
	}
	second, quiet := onPort(1, on(0, 69)), gs("40 00 04 40")
	hearA4(t, events{quiet}, second).want(t, "the first port's master volume", a4At(-11.9))
	hearA4(t, events{onPort(1, gsReset), quiet}, second).want(t, "the same after a reset of its own", plainA4)
	hearA4(t, events{onPort(1, quiet)}, on(0, 69)).want(t, "the second port's master volume", plainA4)
	hearA4(t, events{gs("50 11 16 34")}, second).want(t, "GS's address for the other port", a4{key: 57})
}

// randomSysEx writes to the addresses that mean something, on the first three parts.
func randomSysEx(random *rand.Rand) engine.Event {
	value := func() byte { return byte([]int{0, 1, 2, 60 + random.IntN(9), random.IntN(128)}[random.IntN(5)]) }
	part := byte(random.IntN(3))
	head := [][]byte{
		{0x41, 0x10, 0x42, 0x12, 0x40, 0x11 + part, byte(random.IntN(0x4C))}, {0x41, 0x10, 0x42, 0x12, 0x40, 0x21 + part, byte(random.IntN(0x60))},
		{0x41, 0x10, 0x42, 0x12, 0x41, byte(random.IntN(0x19)), 60}, {0x43, 0x10, 0x4C, 0x08, part, byte(random.IntN(0x6F))},
		{0x43, 0x10, 0x4C, 0x31, 61, byte(random.IntN(11))}, {0x43, 0x10, 0x4C, 0, 0, byte(random.IntN(7))},
		{0x7F, 0x7F, 0x04, byte(2 + random.IntN(3))}, {0x7F, 0x7F, 0x08, 0x02, part, 1, 60 + byte(random.IntN(8)), 50 + value()%30},
		{0x41, 0x10, 0x42, 0x12, 0x48, 0x02, 0x70 + 2*byte(random.IntN(8)), 4, 0},
	}[random.IntN(9)]
	if random.IntN(40) == 0 {
		return events{gmOn, gm2On, gsReset, xgOn}[random.IntN(4)]
	}
	return engine.SysEx(string(append(head, value(), value())))
}

// randomSong is randomMIDI with SysEx, sends and a second port.
func randomSong(seed uint64, count int, frames int64) []engine.Event {
	random := rand.New(rand.NewPCG(seed, 2))
	song := randomMIDI(seed, count, frames)
	for i, e := range song {
		switch random.IntN(12) {
		case 0:
			song[i] = randomSysEx(random).At(e.Frame)
		case 1:
			song[i] = engine.ControlChange(1+random.IntN(3), 91+2*random.IntN(2), random.IntN(128)).At(e.Frame)
		}
		song[i].Port = uint8(random.IntN(4) / 3)
	}
	return song
}

func FuzzAnySysExLeavesTheEnginePlayingAndItsSnapshotReadable(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		f.Add(randomSysEx(random).SysEx, randomSysEx(random).SysEx, uint8(random.IntN(4)))
	}
	k := start(f, engine.Config{Rate: 8000, Voices: 8, Bank: wholeBank(f)[:2], Drums: factory(f, "drums")})
	left, right := make([]float32, 64), make([]float32, 64)
	f.Fuzz(func(t *testing.T, first, second string, port uint8) {
		k.Render(left, right, events{
			engine.Reset(), onPort(port, engine.SysEx(first)), onPort(port, on(0, 60)), onPort(port, engine.SysEx(second)),
			onPort(port, cc(0, 1, 127)), onPort(port, on(0, 0)), onPort(port, onChannel(10, on(0, 60))),
		})
		k.Render(left, right, nil)
		under(t, "the peak", measure.Peak(measure.Float64(left)), 1.001)
		if err := new(engine.Snapshot).UnmarshalBinary(encode(t, snapshotOf(k))); err != nil {
			t.Error(err)
		}
	})
}
