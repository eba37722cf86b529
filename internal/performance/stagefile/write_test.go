package stagefile

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

func must[T any](file T, err error) T {
	if err != nil {
		panic(err)
	}
	return file
}

func TestSettingsEditASetup(t *testing.T) {
	before := must(ParseSetup("f", fixture(t, "setup")))
	after, err := before.With("name=My own", "zone.right hand=", "Zone.Bass.keys=[C1, B2]", "zone.bass.gain=-3", "zone.bass.transpose=",
		"zone.bass.bend=on", "zone.top.channel=4", "zone.top.patch=bell", `zone.top.set=["keys=[C1, C2]"]`, "category=", "description=")
	const want = `name = "My own"

[zone.bass]
patch = "electric-bass"
keys = ["C1", "B2"]
gain = -3
sustain = false

[zone.top]
patch = "bell"
channel = 4
set = ["keys=[C1, C2]"]
`
	if err != nil || string(after.TOML()) != want {
		t.Fatalf("the setup is\n%s%v", after.TOML(), err)
	}
	if kept, added := after.Zones[0].Patch.At, after.Zones[1].Patch.At; kept != (Position{"f", 8}) || added != (Position{"f", 0}) {
		t.Errorf("the patches are at %v and %v, so their paths would not be found", kept, added)
	}
	if after.Equal(before) || !before.Equal(must(ParseSetup("other", append([]byte("\n"), fixture(t, "setup")...)))) {
		t.Error("Equal does not go by what a setup says, or With has changed the original")
	}
}

func TestABadSettingIsRefused(t *testing.T) {
	s := must(ParseSetup("f", []byte(aZone)))
	for setting, words := range map[string]string{
		"zone.a":                "is not a setting",
		"zone.a=":               "has no zones",
		"zone.a.patch=":         "has no patch",
		"zone.b.gain=1":         "zone.b has no patch",
		"zone.a.gian=1":         "did you mean gain?",
		"zone.a.gian=":          "did you mean gain?",
		"zone.a.keys=[C4, C3]":  "empty",
		"zone.a.index.max=2":    "a zone's set",
		"zone.a.channel=twelve": `"all"`,
	} {
		if _, err := s.With(setting); !strings.HasPrefix(fmt.Sprint(err), "f: ") || !strings.Contains(fmt.Sprint(err), words) {
			t.Errorf("%s gives %v; want %q", setting, err, words)
		}
	}
}

func TestAZonesTextCanBeTypedBack(t *testing.T) {
	s := must(ParseSetup("f", fixture(t, "setup")))
	if got := s.Zones[0].Text("keys") + " " + s.Zones[0].Text("channel"); got != "[C-1, F#2] all" {
		t.Errorf("the keys and channel read %s", got)
	}
	for _, z := range s.Zones {
		var settings []string
		for _, p := range ZoneKeys() {
			settings = append(settings, "zone.copy."+p.Key+"="+z.Text(p.Key))
		}
		copied, err := Setup{}.With(settings...)
		z.Name = "copy"
		if err != nil || !copied.Equal(Setup{Zones: []Zone{z}}) {
			t.Errorf("%q gives\n%s%v", settings, copied.TOML(), err)
		}
	}
}

func TestControlsFollowTheProfilesPickupUnlessTheyHaveTheirOwn(t *testing.T) {
	p := must(Profile{}.With("control.a={source=1, target='pan'}", "control.b={source=2, target='pan', pickup=false}", "pickup=on"))
	if !p.Controls[0].Pickup || p.Controls[1].Pickup {
		t.Errorf("the controls are %+v", p.Controls)
	}
}

func TestRewritingKeepsCommentsAndLayout(t *testing.T) {
	original := string(fixture(t, "setup"))
	s := must(must(ParseSetup("f", []byte(original))).With("zone.bass.keys=[C-1, B2]", "zone.bass.bend=", "zone.bell.patch=bell"))
	want := strings.NewReplacer("F#2", "B2", "bend = false\n", "").Replace(original) + "\n[zone.bell]\npatch = \"bell\"\n"
	if got := s.Rewrite(original); got != want {
		t.Errorf("the setup is saved as\n%s", got)
	}

	original = string(fixture(t, "profile"))
	p := must(must(ParseProfile("f", []byte(original))).With("control.next.source=83", "control.speed.range=[fast, slow]"))
	want = strings.NewReplacer("82", `"cc83"`, `"slow", "fast"`, `"fast", "slow"`).Replace(original)
	if got := p.Rewrite(original); got != want {
		t.Errorf("the profile is saved as\n%s", got)
	}
}

// A chooser makes random files.
type chooser struct{ *rand.Rand }

func (c chooser) flip() bool { return c.IntN(2) == 0 }

// often returns 0 half of the time, so that defaults are met too.
func (c chooser) often(low, high int) int { return c.IntN(2) * (low + c.IntN(high-low+1)) }

func (c chooser) span(low int) [2]int {
	a, b := low+c.IntN(128-low), low+c.IntN(128-low)
	return [2]int{min(a, b), max(a, b)}
}

func (c chooser) words() string {
	all := []string{"", "plain", `C:\songs\"a"`, "two\nlines", "Flöte # 1", "\x1b[2J", "[zone.x]"}
	return all[c.IntN(len(all))]
}

func (c chooser) setup() Setup {
	s := Setup{Name: c.words(), Category: c.words(), Description: c.words()}
	for _, n := range c.Perm(MaxZones)[:1+c.IntN(MaxZones)] {
		z := Zone{
			Name: fmt.Sprint("zöne ", n), Patch: Reference{Name: "p" + text.Printable(c.words())}, Keys: c.span(0), Velocities: c.span(1),
			Channel: c.often(1, 16), Input: c.words(), Transpose: c.often(-127, 127),
			GainDB: float64(c.often(-600, 600)) / 10, Pan: 2*c.Float64() - 1, Ignores: engine.Gestures(c.IntN(32)),
		}
		for range c.IntN(3) {
			z.Settings = append(z.Settings, "name="+c.words())
		}
		s.Zones = append(s.Zones, z)
	}
	return s
}

func (c chooser) profile() Profile {
	live := slices.DeleteFunc(patch.Params(), func(p patch.Param) bool { return !p.Smoothed })
	p := Profile{Name: c.words(), DrawbarMap: append(BuiltInProfiles(), "")[c.IntN(6)], InvertDrawbars: c.flip(), Pickup: c.flip()}
	for n := range c.IntN(20) {
		control := engine.Control{
			Source: fmt.Sprint("cc", c.IntN(120)), Channel: c.often(1, 16), Target: string(engine.Actions()[c.IntN(len(engine.Actions()))]),
			Invert: c.flip(), Toggle: c.flip(), Latching: c.flip(), Pickup: c.flip(),
		}
		if c.flip() {
			target := live[c.IntN(len(live))]
			control.Target, control.Range = target.Key, []float64{target.Max, target.Min}
		}
		p.Controls = append(p.Controls, Control{fmt.Sprint(n), control, c.words()})
	}
	return p
}

func TestWhatIsSavedReadsBackTheSame(t *testing.T) {
	c := chooser{rand.New(rand.NewPCG(1, 1))}
	var oldSetup, oldProfile string
	for range 100 {
		s, p := c.setup(), c.profile()
		oldSetup, oldProfile = s.Rewrite("# mine\n"+oldSetup), p.Rewrite("# mine\n"+oldProfile)
		for _, saved := range []string{string(s.TOML()), oldSetup} {
			read, err := ParseSetup("", []byte(saved))
			for i := range read.Zones {
				read.Zones[i].Patch.At, read.Zones[i].SettingsAt = Position{}, Position{}
			}
			checkRead(t, read, err, s)
		}
		for _, saved := range []string{string(p.TOML()), oldProfile} {
			read, err := ParseProfile("", []byte(saved))
			checkRead(t, read, err, p)
		}
	}
	if strings.Count(oldSetup+oldProfile, "# mine") != 200 {
		t.Errorf("comments were lost from\n%s%s", oldSetup, oldProfile)
	}
}

func FuzzAnyTextGivesAFileOrAPrintableError(f *testing.F) {
	for _, name := range []string{"setup", "setlist", "profile"} {
		f.Add(fixture(f, name), "zone.bass.keys=[C1, C2]")
		f.Add(fixture(f, name), "control.next={target='gain', range=[-1, 1]}")
	}
	for _, m := range mistakes {
		f.Add([]byte(m.source), "name=x")
	}
	f.Fuzz(func(t *testing.T, source []byte, setting string) {
		KindOf(source)
		_, err := ParseSetList("f", source)
		checkPrintable(t, err)
		checkEdit(t, ParseSetup, source, setting)
		checkEdit(t, ParseProfile, source, setting)
	})
}

type editable[T any] interface {
	With(...string) (T, error)
	Rewrite(string) string
	TOML() []byte
}

func checkEdit[T editable[T]](t *testing.T, parse func(string, []byte) (T, error), source []byte, setting string) {
	t.Helper()
	file, err := parse("f", source)
	checkPrintable(t, err)
	edited, err := file.With(setting)
	checkPrintable(t, err)
	if err != nil {
		return
	}
	saved := edited.Rewrite(string(source))
	if read, err := parse("f", []byte(saved)); err != nil || !reflect.DeepEqual(read.TOML(), edited.TOML()) {
		t.Fatalf("the meaning changes when saved as\n%s%v", saved, err)
	}
}

func checkPrintable(t *testing.T, err error) {
	t.Helper()
	for line := range strings.SplitSeq(fmt.Sprint(err), "\n") {
		if line != text.Printable(line) {
			t.Fatalf("the error has the line %q", line)
		}
	}
}
