package tuning

import (
	"math"
	"os"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// A Temperament is a scale of twelve notes on C that needs no file.
type Temperament struct {
	Name        string // as --scale takes it
	Title       string
	Description string
	degrees     scale
}

var (
	pureFifth        = centsOf(3, 2)
	syntonicComma    = centsOf(81, 80)
	pythagoreanComma = centsOf(531441, 524288)
)

var temperaments = []Temperament{
	{
		"pythagorean", "Pythagorean", "Pure fifths and wide thirds, with the wolf between G♯ and E♭",
		byFifths(nil),
	},
	{
		"just", "Just intonation", "Pure thirds and fifths around C major",
		scale{
			centsOf(16, 15), centsOf(9, 8), centsOf(6, 5), centsOf(5, 4), centsOf(4, 3), centsOf(45, 32),
			centsOf(3, 2), centsOf(8, 5), centsOf(5, 3), centsOf(9, 5), centsOf(15, 8), octave,
		},
	},
	{
		"meantone", "Quarter-comma meantone", "Eight pure major thirds, with the wolf between G♯ and E♭",
		byFifths(narrowed(syntonicComma/4, circle...)),
	},
	{
		"werckmeister", "Werckmeister III", "Every key can be played, and those near C are the sweetest",
		byFifths(narrowed(pythagoreanComma/4, "C", "G", "D", "B")),
	},
	{
		"vallotti", "Vallotti", "A mild well temperament: the six fifths from F to B are narrow, and the rest pure",
		byFifths(narrowed(pythagoreanComma/6, "F", "C", "G", "D", "A", "E")),
	},
}

// circle has the lower note of each fifth that is tuned. The twelfth, from G♯ to E♭, takes what is left.
var circle = []string{"Eb", "Bb", "F", "C", "G", "D", "A", "E", "B", "F#", "C#"}

func centsOf(numerator, denominator float64) float64 {
	return octave * math.Log2(numerator/denominator)
}

// narrowed takes the same amount off the fifths above some notes.
func narrowed(cents float64, notes ...string) map[string]float64 {
	narrowings := map[string]float64{}
	for _, note := range notes {
		narrowings[note] = cents
	}
	return narrowings
}

// byFifths tunes round the circle, and gives the notes in order from C.
func byFifths(narrowings map[string]float64) (s scale) {
	pitches := []float64{0}
	for i, note := range circle {
		pitches = append(pitches, pitches[i]+pureFifth-narrowings[note])
	}
	c := pitches[slices.Index(circle, "C")]
	for _, pitch := range pitches {
		s = append(s, pitch-c-octave*math.Floor((pitch-c)/octave))
	}
	slices.Sort(s)
	return append(s[1:], octave)
}

// Temperaments lists the built-in scales.
func Temperaments() []Temperament { return slices.Clone(temperaments) }

// IsBuiltIn reports whether a word is the name of a temperament, in any letter case, and of no file.
func IsBuiltIn(name string) bool {
	_, found := builtIn(name)
	return found
}

func builtIn(name string) (Temperament, bool) {
	i := slices.IndexFunc(temperaments, func(t Temperament) bool { return strings.EqualFold(t.Name, name) })
	if i < 0 {
		return Temperament{}, false
	}
	info, err := os.Stat(name)
	return temperaments[i], err != nil || info.IsDir()
}

func readScale(nameOrPath string) (s scale, description string, err error) {
	if t, found := builtIn(nameOrPath); found {
		return t.degrees, t.Description, nil
	}
	s, err = read(nameOrPath, func(l *lines) scale {
		s := parseScale(l)
		description = text.Printable(l.description)
		return s
	})
	return s, description, err
}
