package stagefile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

const friday = `# Friday at the Blue Note

name = "Friday"

# Count it in.
[entry.Opener]
sound   = "organ-trio"   # the loud one
gain = 0
# gain = -3

[entry."Blue Moon"]  # in F
sound = 'piano'
note = """
Solo after
# the second chorus"""

# ---- Second set ----

[entry.Encore]
sound = "bell"
`

func TestAnEntryTakesItsCommentsToAnotherPlaceAndName(t *testing.T) {
	list := must(ParseSetList("", []byte(friday)))
	if got := list.Rewrite(friday); got != friday {
		t.Errorf("with no edit it is\n%s", got)
	}
	opener, moon, encore := list.Entries[0], list.Entries[1], list.Entries[2]
	moon.Name = "Moon"
	list.Entries = []Entry{moon, encore, {Name: "New one", Sound: Reference{Name: "flute"}}, must(opener.With("tempo=96"))}
	const want = `# Friday at the Blue Note

name = "Friday"

[entry.Moon] # in F
sound = 'piano'
note = """
Solo after
# the second chorus"""

[entry.Encore]
sound = "bell"

[entry."New one"]
sound = "flute"

# ---- Second set ----

# Count it in.
[entry.Opener]
sound   = "organ-trio"   # the loud one
gain = 0
tempo = 96
# gain = -3
`
	if got := list.Rewrite(friday); got != want {
		t.Errorf("it is\n%s", got)
	}
}

func TestARenamedZoneKeepsItsPlaceAndItsComments(t *testing.T) {
	const original = "[zone.Left] # low\npatch = 'bell'\n\n[zone.right]\npatch = 'flute' # high\n"
	setup := must(ParseSetup("", []byte(original)))
	setup.Zones[0].Name = "bass"
	if got := setup.Rewrite(original); got != strings.Replace(original, "Left", "bass", 1) {
		t.Errorf("it is\n%s", got)
	}
}

func TestAnEntryRefusesABadSettingInWords(t *testing.T) {
	entry := Entry{Name: "Blue Moon", Sound: Reference{Name: "piano"}}
	for setting, want := range map[string]string{
		"tempo=5000": `entry."Blue Moon".tempo is 5000; it must be between`, "gain=nan": "finite", "transpose=1.5": "whole number",
		"colour=red": `no key "colour"`, "sound=": "has no sound", "note=" + strings.Repeat("x", 2001): "limit of 2000",
		"gain=1\nsound='other'": "gain",
	} {
		if _, err := entry.With(setting); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s gives %v", setting, err)
		}
	}
}

var oddTexts = []string{"a", "Blue Moon", "A.B", `"quoted"`, "it's", "x = 1", "# 1", "[entry.x]", "Ünïcödé ♭", `back\slash`, "tab\there", `"""`, "{a}"}

// editAtRandom makes one of the edits that a view can.
func editAtRandom(random *rand.Rand, entries []Entry, serial int) []Entry {
	entries = slices.Clone(entries)
	at, words := random.IntN(len(entries)), oddTexts[random.IntN(len(oddTexts))]
	switch entry := entries[at]; random.IntN(6) {
	case 0:
		entries = slices.Insert(entries, random.IntN(len(entries)+1), Entry{Name: fmt.Sprint(words, " ", serial), Sound: Reference{Name: "bell"}})
	case 1:
		if len(entries) > 1 {
			entries = slices.Delete(entries, at, at+1)
		}
	case 2:
		entries = slices.Delete(entries, at, at+1)
		entries = slices.Insert(entries, random.IntN(len(entries)+1), entry)
	case 3:
		entries[at].Name = []string{fmt.Sprint(words, " ", serial), strings.ToUpper(entry.Name)}[random.IntN(2)]
	default:
		settings := []string{
			"note=" + words + "\n" + words, "note=", "tempo=", fmt.Sprint("tempo=", 40+random.IntN(200)), fmt.Sprint("gain=", random.Float64()*-20),
			"gain=", fmt.Sprint("transpose=", random.IntN(9)-4), "backing=songs/a b.mid", "backing=", "backing_gain=-6", "sound=flute",
		}
		entries[at] = must(entry.With(settings[random.IntN(len(settings))]))
	}
	return entries
}

func TestAnEditedSetListReadsBackAsItWasAndKeepsEveryComment(t *testing.T) {
	originals := []string{
		"", friday, string(fixture(t, "setlist")), strings.ReplaceAll(strings.TrimSpace(friday), "\n\n", "\r\n"),
		"# inline\n[entry]\n# one\na = { sound = 'bell' } # first\nb = { sound = 'flute', gain = -2 }\n",
		"entry.a.sound = 'bell' # dotted\nentry.b.sound = 'flute'\nentry.a.gain = -1\nname = 'Late'\n",
		"entry = { a = { sound = 'bell' }, b = { sound = 'flute' } } # one line\n",
	}
	for seed := range uint64(210) {
		random, written := rand.New(rand.NewPCG(seed, 0)), originals[seed%uint64(len(originals))]
		list, err := ParseSetList("", []byte(written))
		if err != nil {
			list = must(ParseSetList("", []byte(friday)))
		}
		comments := syntax.Comments(strings.ReplaceAll(written, "\r", ""))
		for serial := range 8 {
			list.Entries = editAtRandom(random, list.Entries, serial)
			if random.IntN(2) == 0 && serial < 7 {
				continue
			}
			written = list.Rewrite(written)
			read, err := ParseSetList("", []byte(written))
			if err != nil || read.Name != list.Name || !slices.EqualFunc(read.Entries, list.Entries, saysTheSame) {
				t.Fatalf("seed %d: wanted\n%s\nbut wrote\n%s\n%v", seed, list.TOML(), written, err)
			}
			for comment := range strings.Lines(comments) {
				if !strings.Contains(written, comment) {
					t.Fatalf("seed %d: %q is lost from\n%s", seed, comment, written)
				}
			}
		}
	}
}

func saysTheSame(a, b Entry) bool {
	a.Sound.At, a.Backing.At = b.Sound.At, b.Backing.At
	return a == b
}
