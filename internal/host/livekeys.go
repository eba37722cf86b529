package host

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

var (
	params     = patch.Params()
	drawbarKey = regexp.MustCompile(`^organ\.\w*bar\d$`)
)

// A keyChange says how a key differs between two patches.
type keyChange int

const (
	unchanged  keyChange = iota
	live                 // engine.SetParameter makes the change exactly
	structural           // only compiling does
)

// changedKeys returns the keys that engine.SetParameter must set to turn one
// patch into another, or false if it cannot do that.
func changedKeys(before, after *patch.Patch) (keys []string, isLive bool) {
	if before == after {
		return nil, true
	}
	if !slices.Equal(before.Layers(), after.Layers()) || !slices.Equal(before.Controls(), after.Controls()) {
		return nil, false
	}
	for _, key := range possibleKeys(after, rewrittenLayers(before, after)) {
		switch compareKey(before, after, key) {
		case structural:
			return nil, false
		case live:
			keys = append(keys, key)
		}
	}
	return keys, true
}

// rewrittenLayers leaves out the layers whose own keys are the same in two patches, as most of a drum kit's are.
func rewrittenLayers(before, after *patch.Patch) []string {
	was, is := layerTexts(before), layerTexts(after)
	return slices.DeleteFunc(after.Layers(), func(name string) bool { return was[name] != "" && was[name] == is[name] })
}

// layerTexts has the tables of each layer as TOML, by its name, which has no dot or bracket.
func layerTexts(p *patch.Patch) map[string]string {
	texts := map[string]string{}
	for _, table := range strings.Split("\n"+string(p.TOML()), "\n[layer.")[1:] {
		texts[strings.Trim(table[:strings.IndexAny(table, ".]")], `"`)] += table
	}
	return texts
}

// possibleKeys lists every key that a patch could give at its top level, in some of its layers and in its controls.
func possibleKeys(p *patch.Patch, layers []string) (keys []string) {
	for _, param := range params {
		if word, ok := strings.CutPrefix(param.Key, "control.NAME."); ok {
			for _, control := range p.Controls() {
				keys = append(keys, "control."+control+"."+word)
			}
			continue
		}
		keys = append(keys, param.Key)
		if param.PerLayer {
			for _, layer := range layers {
				keys = append(keys, "layer."+layer+"."+param.Key)
			}
		}
	}
	return keys
}

func compareKey(before, after *patch.Patch, key string) keyChange {
	table := key[:max(strings.LastIndexByte(key, '.'), 0)]
	had, has := before.Has(key), after.Has(key)
	gave, gives := had && isOwn(before, key), has && isOwn(after, key)
	switch {
	case (!had || !has) && before.Has(table) != after.Has(table):
		return structural

	// A drawbar may be written as its own key or as a digit; only where it stands counts.
	case key == "organ.drawbars", gave && gives && (key == "organ.lower" || key == "organ.pedals"):
		return unchanged
	case table == "organ" && drawbarKey.MatchString(key):
		if before.Number(key) == after.Number(key) {
			return unchanged
		}

	// The key has been removed, or another has displaced it.
	case had && !has, gave && !gives:
		return structural

	case !gives, gave && before.Text(key) == after.Text(key):
		return unchanged
	}
	// An event moves the feedback in coarse steps.
	if _, err := engine.Lookup(before, key); err != nil || strings.HasSuffix(key, "modulator.feedback") {
		return structural
	}
	return live
}

// isOwn reports whether a key that a patch has is written there, and not merely inherited by a layer.
func isOwn(p *patch.Patch, key string) bool {
	return !strings.HasPrefix(key, "layer.") || p.Overrides(key)
}
