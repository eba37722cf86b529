package stagefile

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// A Kind is what a TOML file holds.
type Kind uint8

// The kinds of file.
const (
	KindPatch Kind = iota
	KindSetup
	KindSetList
	KindProfile
)

// String returns the kind's name, such as "set list".
func (k Kind) String() string {
	return [...]string{KindPatch: "patch", KindSetup: setupSchema.noun, KindSetList: setListSchema.noun, KindProfile: profileSchema.noun}[k]
}

// brokenHeader matches the start of a zone's or an entry's header, however it goes on.
var brokenHeader = regexp.MustCompile(`(?im)^\s*\[+\s*(zone|entr[yi])`)

// KindOf tells what a file is meant to be, even if it has mistakes. Every valid patch is a
// patch, and so is a profile that has only controls which a patch could have too.
func KindOf(contents []byte) Kind {
	if len(contents) > MaxFileBytes {
		return KindPatch
	}
	source := text.Decode(contents)
	// Without these, which a backslash could spell too, nothing further on can make a patch something else.
	mayHaveTables := slices.ContainsFunc([]string{"zone", "entr", `\`}, containedIn(strings.ToLower(source)))
	var unreadable, ofPatch, ofProfile, hasControls bool
	for st := range syntax.Statements(source, syntax.Examples{}) {
		if st.Path == nil {
			unreadable = true
			continue
		}
		switch first := keyName(st.Path[:1]); first {
		case setupSchema.table, setupSchema.plural:
			return KindSetup
		case setListSchema.table, setListSchema.plural:
			return KindSetList
		case profileSchema.table, profileSchema.plural:
			hasControls = true
		case "drawbar_map", "drawbar_invert", "pickup":
			ofProfile = true
		default:
			ofPatch = ofPatch || findKey(setupSchema.top, first) == nil && isOfPatch(first)
		}
		if ofPatch && !mayHaveTables {
			return KindPatch
		}
	}
	if unreadable {
		if m := brokenHeader.FindStringSubmatch(source); m != nil && strings.EqualFold(m[1], setupSchema.table) {
			return KindSetup
		} else if m != nil {
			return KindSetList
		}
	}
	if !ofPatch && (ofProfile || hasControls && !isValidPatch(contents)) {
		return KindProfile
	}
	return KindPatch
}

func containedIn(source string) func(string) bool {
	return func(part string) bool { return strings.Contains(source, part) }
}

func isValidPatch(contents []byte) bool {
	_, err := patch.Parse("", contents)
	return err == nil
}

// patchWords are the keys and tables at the top level of a patch.
var patchWords = sync.OnceValue(func() []string {
	words := []string{"layer"}
	for _, p := range patch.Params() {
		first, _, _ := strings.Cut(p.Key, ".")
		words = append(words, first)
	}
	return slices.Compact(words)
})

// isOfPatch reports whether a dotted key starts as one of a patch does.
func isOfPatch(dotted string) bool {
	first, _, _ := strings.Cut(dotted, ".")
	return slices.Contains(patchWords(), first)
}
