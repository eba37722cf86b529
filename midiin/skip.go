package midiin

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// cutNameBytes is where Linux and Windows cut a port's name short.
const cutNameBytes = 31

var (
	// controlWords name the ports that send buttons as notes and faders as pitch bend.
	controlWords = []string{"daw", "mcu", "hui", "mackie", "transport", "incontrol"}

	// On these keyboards the second port is for DAW control, though Windows and
	// older Linux kernels only give it a number or the first one's name.
	secondControls = regexp.MustCompile(`(?i)\b(launchkey|lkmk\d|keystation \d)`)

	// windowsPrefix is what Windows puts before a device's later ports, and before a second device of one name.
	windowsPrefix = regexp.MustCompile(`^(MIDIIN(\d+) \()?(\d+- ?)?`)
)

// whySkipped says why a port is heard only when it is singled out, or returns "".
// A port is skipped only in favour of another of its device.
func whySkipped(p port.Port, all []port.Port) string {
	for _, q := range all {
		switch {
		case q == p || q.Device != p.Device || q.Merged:
		case p.Merged:
			return "repeats the device's other ports"
		case controlsBeside(p, q):
			return "DAW control"
		}
	}
	return ""
}

// withoutSkipped returns those of some ports that are not skipped among all.
func withoutSkipped(some, all []port.Port) []port.Port {
	return slices.DeleteFunc(slices.Clone(some), func(p port.Port) bool { return whySkipped(p, all) != "" })
}

// controlsBeside reports whether p is the DAW-control port of a keyboard whose keys are on q.
// Words that the two names share are the device's own, and so say nothing.
func controlsBeside(p, q port.Port) bool {
	own, other := nameWords(p), nameWords(q)
	shared := 0
	for shared < min(len(own), len(other)) && own[shared] == other[shared] {
		shared++
	}
	own, other = own[shared:], other[shared:]
	if p.Device == "" { // only names that part at the control word show that the device is the same
		if shared == 0 {
			return false
		}
		own = own[:min(len(own), 1)]
	}
	if slices.ContainsFunc(other, isControlWord) {
		return false
	}
	return slices.ContainsFunc(own, isControlWord) || isSecond(p) && !isSecond(q) && secondControls.MatchString(p.Name)
}

func isControlWord(word string) bool { return slices.Contains(controlWords, word) }

// nameWords splits a name into words in lower case, and completes a control word that was cut short.
func nameWords(p port.Port) []string {
	const shortestStem = 4
	name := strings.ToLower(windowsPrefix.ReplaceAllString(p.Name, ""))
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if last := len(words) - 1; len(p.Name) == cutNameBytes && last >= 0 && len(words[last]) >= shortestStem {
		if i := slices.IndexFunc(controlWords, func(w string) bool { return strings.HasPrefix(w, words[last]) }); i >= 0 {
			words[last] = controlWords[i]
		}
	}
	return words
}

// isSecond reports whether a port is known to be its device's second. A MIDI 2.0
// device numbers its ports differently, but names them in full.
func isSecond(p port.Port) bool {
	if p.Device != "" {
		return strings.HasSuffix(p.Address, ":1") && strings.HasPrefix(p.Name, p.Device+" ")
	}
	return windowsPrefix.FindStringSubmatch(p.Name)[2] == "2"
}
