package param

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// synonyms give Sideband's word for one that other synthesizers use.
var synonyms = map[string]string{
	"resonance": "q", "res": "q", "frequency": "cutoff", "freq": "cutoff", "slope": "poles", "mode": "type", "on": "type",
	"amount": "depth", "envelope": "depth", "env": "depth", "speed": "rate", "sync": "beats",
	"voices": "count", "width": "spread", "mid_freq": "mid_hz",
	"lp": "lowpass", "lpf": "lowpass", "hp": "highpass", "hpf": "highpass", "bp": "bandpass", "bpf": "bandpass", "rand": "random",
}

// Synonym returns Sideband's word for another synthesizer's, or "".
func Synonym(word string) string { return synonyms[word] }

// DidYouMean returns " (did you mean X?)" for the valid word, or dotted key, that
// another stands for or misspells, or "" if there is none.
func DidYouMean(typed string, valid []string) string {
	lower := strings.ToLower(typed)
	lastWord := strings.LastIndexByte(lower, '.') + 1
	meant := lower[:lastWord] + synonyms[lower[lastWord:]]
	if !slices.Contains(valid, meant) {
		meant = text.Nearest(typed, valid)
	}
	if meant == "" {
		return ""
	}
	return " (did you mean " + meant + "?)"
}

// Either lists two or more alternatives: "a, b or c".
func Either(names []string) string {
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
