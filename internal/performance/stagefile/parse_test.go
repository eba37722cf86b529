package stagefile

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patches"
)

const (
	aZone    = "[zone.a]\npatch = 'bell'\n"
	anEntry  = "[entry.a]\nsound = 'bell'\n"
	aControl = "[control.a]\nsource = 20\n"
)

func parseAs(kind Kind, source string) (err error) {
	switch kind {
	case KindSetup:
		_, err = ParseSetup("f", []byte(source))
	case KindSetList:
		_, err = ParseSetList("f", []byte(source))
	default:
		_, err = ParseProfile("f", []byte(source))
	}
	return err
}

func numbered(format string, count int) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintf(&all, format, i)
	}
	return all.String()
}

// mistakes pairs a text that has one mistake with the line to blame and words of the message.
var mistakes = []struct {
	kind   Kind
	source string
	line   int
	words  string
}{
	{KindSetup, "name = 'x'", 1, "has no zones; add one"},
	{KindSetup, "[zone]", 1, "has no zones; add one"},
	{KindSetup, "\n[zone.a]", 2, "zone.a has no patch; add one"},
	{KindSetup, "[zone.a]\npatch = ' '", 2, "give a name or a file"},
	{KindSetup, "[zone.a]\npatch = bell", 2, `write "bell"`},
	{KindSetup, aZone + "keys = ['C4', 'B3']", 3, "empty, so the lower one must come first"},
	{KindSetup, aZone + "keys = 'C1-B2'", 3, `such as ["C2", "B3"]`},
	{KindSetup, aZone + "keys = ['H2', 'C4']", 3, `a note such as "C4"`},
	{KindSetup, aZone + "keys = [0, 128]", 3, "between 0 and 127"},
	{KindSetup, aZone + "velocities = [90, 89]", 3, "empty"},
	{KindSetup, aZone + "channel = 17", 3, `"all", or a whole number between 1 and 16`},
	{KindSetup, aZone + "gain = -3 dB", 3, "write the number alone"},
	{KindSetup, aZone + "gain = -3,5", 3, "write -3.5"},
	{KindSetup, aZone + "pan = 2", 3, "between -1 and 1"},
	{KindSetup, aZone + "transpose = 0.5", 3, "whole number"},
	{KindSetup, aZone + "sustain = 0", 3, "true or false"},
	{KindSetup, aZone + "set = ['index.max']", 3, "KEY=VALUE"},
	{KindSetup, aZone + "tranpose = 1", 3, "did you mean transpose?"},
	{KindSetup, aZone + "volume = 1", 3, "did you mean gain?"},
	{KindSetup, aZone + "key = ['C1', 'C2']", 3, "did you mean keys?"},
	{KindSetup, aZone + "keys = ['C-2', 'G8']", 3, "C-1 is the lowest"},
	{KindSetup, aZone + "keys = ['C4', 'B9']", 3, "G9 is the highest"},
	{KindSetup, aZone + "velocities = [0, 0]", 3, "between 1 and 127"},
	{KindSetup, aZone + "drawbars = '888000000'", 3, `set = ["organ.drawbars=`},
	{KindSetup, "[zone.a]\nsound = 'bell'", 2, "did you mean patch?"},
	{KindSetup, "[zone.a]\npach = 'bell'", 2, "did you mean patch?"},
	{KindSetup, aZone + "colour = 1", 3, "the keys here are patch, keys"},
	{KindSetup, aZone + "name = 'x'", 3, "belongs at the top"},
	{KindSetup, "gain = 1\n" + aZone, 1, "belongs under a header such as [zone.NAME]"},
	{KindSetup, aZone + "index.max = 2", 3, "a zone's set"},
	{KindSetup, aZone + "[reverb]\nmix = 0.1\nsize = 1", 3, "a zone's set"},
	{KindSetup, aZone + "[zone.a.amp]\nattack = 1", 3, "a zone's set"},
	{KindSetup, aZone + "[zone.a.keys]", 3, "a key, not a table"},
	{KindSetup, aZone + "GAIN = 1\ngain = 2", 4, "twice, first on line 3"},
	{KindSetup, aZone + "[zone.A]\npatch = 'bell'", 3, "twice, first on line 1"},
	{KindSetup, "[[zone]]\npatch = 'bell'", 1, "single ones around a name, as in [zone.bass]"},
	{KindSetup, "[zone]\npatch = 'bell'", 2, "put its keys under [zone.NAME]"},
	{KindSetup, "[zones.a]\npatch = 'bell'", 1, "did you mean [zone.a]?"},
	{KindSetup, "[zone.'a.b']\npatch = 'bell'", 1, "cannot be the zone's name"},
	{KindSetup, "[zone.\"\\u001b[2J\"]", 1, "cannot be the zone's name"},
	{KindSetup, "new = 1\nformat = 2\n[other]", 2, "a newer Sideband is needed"},
	{KindSetup, numbered("zone.z%d.patch = 'bell'\n", MaxZones+5), MaxZones + 1, "more zones than the limit of 16"},

	{KindSetList, "", 1, "has no entries; add one"},
	{KindSetList, "[entry.'A b']\ngain = 1", 1, `entry."A b" has no sound`},
	{KindSetList, "[entry.Blue Moon]\nsound = 'bell'", 1, `[entry."Blue Moon"]`},
	{KindSetList, anEntry + "patch = 'bell'", 3, "did you mean sound?"},
	{KindSetList, anEntry + `backing = "songs\take.mid"`, 3, "write / in a path"},
	{KindSetList, anEntry + `backing = "C:\Users\song.mid"`, 3, "write / in a path"},
	{KindSetList, anEntry + "key = 2", 3, "did you mean transpose?"},
	{KindSetList, anEntry + "tempo = 0", 3, "it must be between"},
	{KindSetList, anEntry + "keys = [0, 1]", 3, "belongs in a setup"},
	{KindSetList, anEntry + "backing_gain = 1\nbacking-gain = 1", 4, "twice"},
	{KindSetList, numbered("entry.%d.sound = 'bell'\n", MaxEntries+1), MaxEntries + 1, "more entries than the limit of 256"},

	{KindProfile, "drawbar_map = 'nrod'", 1, "did you mean nord?"},
	{KindProfile, aControl, 1, "has no target"},
	{KindProfile, "[control.a]\ntarget = 'gain'", 1, "has no source"},
	{KindProfile, "[control.a]\ntarget = 'gain'\nsource = 'velocity'", 3, "a controller from 0 to 119"},
	{KindProfile, "[control.a]\ntarget = 'gain'\nsource = 120", 3, "a controller from 0 to 119"},
	{KindProfile, aControl + "target = 'setlist.nxt'", 3, "did you mean setlist.next?"},
	{KindProfile, aControl + "target = 'setlist.prev'", 3, "did you mean setlist.previous?"},
	{KindProfile, aControl + "target = 'backing.stop'", 3, "did you mean backing.play?"},
	{KindProfile, aControl + "target = 'zone.17.gain'", 3, "from 1 to 16"},
	{KindProfile, aControl + "target = 'zone.bass.gain'", 3, "by its place in the setup"},
	{KindProfile, aControl + "target = 'zone.1.keys'", 3, "a zone's number or switch"},
	{KindProfile, aControl + "target = 'zone.1.pan'\nrange = [-2, 1]", 4, "between -1 and 1"},
	{KindProfile, aControl + "target = 'backing.volume'", 3, "did you mean backing.gain?"},
	{KindProfile, aControl + "target = 'panic'", 3, "did you mean silence?"},
	{KindProfile, aControl + "target = 'drawbar3'", 3, "did you mean organ.bar3?"},
	{KindProfile, aControl + "target = 'organ.drawbars'", 3, "give drawbar_map"},
	{KindProfile, aControl + "action = 'record'", 3, "did you mean target?"},
	{KindProfile, "description = 'mine'", 1, "the keys here are"},
	{KindProfile, aControl + "target = 'fireworks'\nrange = [0, 1]", 3, "setlist.next, setlist.previous, backing.play"},
	{KindProfile, aControl + "target = 'index.mx'", 3, "did you mean index.max?"},
	{KindProfile, aControl + "target = 'amp.points'", 3, "no knob can move that key"},
	{KindProfile, aControl + "target = 'format'", 3, "no knob can move that key"},
	{KindProfile, aControl + "target = 'master.channel'", 3, "no longer be heard"},
	{KindProfile, aControl + "target = 'tempo'", 3, "did you mean master.tempo?"},
	{KindProfile, aControl + "target = 'entry.note'", 3, "entry.tempo"},
	{KindProfile, aControl + "target = 'master.transpose'\nrange = [-30, 0]", 4, "between -24 and 24"},
	{KindProfile, aControl + "target = 'record'\nrange = [0, 1]", 4, "no range; remove it"},
	{KindProfile, aControl + "target = 'pan'\nrange = [0, 2]", 4, "each end must be between -1 and 1"},
	{KindProfile, aControl + "target = 'rotary.speed'\nrange = ['slow', 'fats']", 4, "did you mean fast?"},
	{KindProfile, numbered("control.%d = {source = 1, target = 'pan'}\n", MaxControls+1), MaxControls + 1, "limit of 128"},
}

func TestEachMistakeGetsOneLineWithItsPlaceAndRemedy(t *testing.T) {
	for _, m := range mistakes {
		got := fmt.Sprint(parseAs(m.kind, m.source))
		if !strings.HasPrefix(got, fmt.Sprintf("f:%d: ", m.line)) || !strings.Contains(got, m.words) || got != text.Printable(got) {
			t.Errorf("%.80q gives %q; want one line that blames line %d and says %q", m.source, got, m.line, m.words)
		}
	}
}

func TestEveryMistakeIsListedInTheOrderOfTheFile(t *testing.T) {
	err := parseAs(KindSetup, "[zone.a]\npan = 9\n?\n[zone.b]\npatch = 3")
	var places []string
	for line := range strings.Lines(fmt.Sprint(err)) {
		places = append(places, strings.Fields(line)[0])
	}
	if got := strings.Join(places, " "); got != "f:1: f:2: f:3: f:5:" {
		t.Errorf("the mistakes are\n%v", err)
	}
}

func TestAFileThatIsFarOffIsRefusedBriefly(t *testing.T) {
	for source, words := range map[string]string{
		strings.Repeat("?\n", 5000):                 "stopped after 100 mistakes; is this a set list?",
		anEntry + strings.Repeat("#", MaxFileBytes): "limit",
	} {
		if got := fmt.Sprint(parseAs(KindSetList, source)); !strings.Contains(got, words) || strings.Count(got, "\n") > 100 {
			t.Errorf("%.20q gives %.200q; want %q", source, got, words)
		}
	}
}

func TestASetupReadsTheSameHoweverItIsSpelt(t *testing.T) {
	const source = "name = \"Flöte\"\n\n[zone.low]\npatch = \"flute\"\nkeys = [\"C-1\", \"F#3\"]\nsustain = false\nset = [\"pan=1\"]\n"
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(source)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, spelling := range []string{
		source,
		string(wide),
		"\uFEFF" + strings.ReplaceAll(source, "\n", "\r\n"),
		strings.Replace(source, "ö", "\xf6", 1),
		"NAME = 'Flöte'\n[Zone.Low]\nPatch = 'flute'\nKeys = ['c-1', 'Gb3']\nSustain = False\nSet = 'pan=1'\nChannel = 'ALL'",
		"name = 'Flöte'\nzone.low = { patch = 'flute', keys = [0, 54], sustain = false, set = ['pan=1'] }",
		"format = 1\nname = 'Flöte'\n[zone]\nlow.patch = 'flute'\nlow.keys = [0, 54.0]\nlow.sustain = false\nlow.set = [\n'pan=1', # right\n]",
	} {
		if s, err := ParseSetup("f", []byte(spelling)); err != nil || string(s.TOML()) != source {
			t.Errorf("%q reads as\n%s%v", spelling, s.TOML(), err)
		}
	}
}

func TestAFileIsKnownByWhatItHolds(t *testing.T) {
	for source, want := range map[string]Kind{
		string(fixture(t, "setup")):                       KindSetup,
		string(fixture(t, "setlist")):                     KindSetList,
		string(fixture(t, "profile")):                     KindProfile,
		"[[zone]]\npatch = 'bell'":                        KindSetup,
		"[Zones.a]":                                       KindSetup,
		"[amp]\nattack = 1\n" + aZone:                     KindSetup,
		"[entry.Blue Moon]":                               KindSetList,
		"Drawbar-Map = 'nord'":                            KindProfile,
		aControl + "target = 'record'":                    KindProfile,
		aControl + "target = 'reverb.mix'":                KindProfile,
		aControl + "target = 'index.max'\nlatching=true":  KindProfile,
		aControl + "target = 'index.max'":                 KindPatch,
		aControl + "target = 'record'\n[amp]":             KindPatch,
		"drawbar_map = 'nord'\n[organ]":                   KindPatch,
		"description = '''\n[zone.a]\n'''\n[layer.entry]": KindPatch,
		"": KindPatch,
	} {
		if got := KindOf([]byte(source)); got != want {
			t.Errorf("%q is taken for a %v, not a %v", source, got, want)
		}
	}
	for _, name := range patches.Names() {
		p, err := patches.Load(name)
		if err != nil || KindOf(p.TOML()) != KindPatch {
			t.Errorf("%s is not taken for a patch (%v)", name, err)
		}
	}
}

func TestEachDrawbarMapIsABuiltInProfile(t *testing.T) {
	if got := strings.Join(BuiltInProfiles(), " "); got != "setbfree korg nord crumar hammond" {
		t.Errorf("the built-in profiles are %s", got)
	}
	if p, ok := BuiltInProfile("Nord"); !ok || p.DrawbarMap != "nord" {
		t.Errorf("Nord is %+v", p)
	}
	if _, ok := BuiltInProfile("none"); ok {
		t.Error("none is a profile")
	}
}

func TestAPositionsErrorIsPrintableAndKeepsItsCause(t *testing.T) {
	err := Position{"a\x1b.toml", 3}.Errorf("patch is %q: %w", "x", fs.ErrNotExist)
	if err.Error() != "a\uFFFD.toml:3: patch is \"x\": file does not exist" || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the error is %q", err)
	}
}

func TestEveryDefaultIsAValidValue(t *testing.T) {
	for _, s := range []*schema{setupSchema, setListSchema, profileSchema} {
		for _, keys := range [][]key{s.top, s.keys} {
			for _, k := range keys {
				if k.Default != "" && k.initial.Kind == 0 {
					t.Errorf("the default of a %s's %s, %s, cannot be read", s.noun, k.Key, k.Default)
				}
			}
		}
	}
}

func TestVelocitiesMayStartAtZero(t *testing.T) {
	setup, err := ParseSetup("f", []byte(aZone+"velocities = [0, 63]"))
	if err != nil || setup.Zones[0].Velocities != [2]int{1, 63} {
		t.Errorf("got %+v, %v", setup, err)
	}
}
