package session

import (
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

// maxCorrections is how often settingsBetween puts back the keys that its settings have displaced.
const maxCorrections = 2

// settingsBetween returns the settings, as patch.With takes them, that turn one patch into another.
func settingsBetween(from, to *patch.Patch) ([]string, error) {
	wanted := statementsOf(to)
	var settings []string
	reached := from
	for range 1 + maxCorrections {
		settings = append(settings, changes(statementsOf(reached), wanted)...)
		var err error
		if reached, err = from.With(settings...); err != nil {
			break
		}
		if samePatch(reached, to) {
			return settings, nil
		}
	}
	// No single setting changes the order of layers or controls, so the patch is written out whole.
	settings = slices.Concat(changes(statementsOf(from), nil), changes(nil, wanted))
	if reached, err := from.With(settings...); err != nil || !samePatch(reached, to) {
		return nil, errors.New("the edits to " + to.Name() + " do not fit in a zone's set; save that patch under a name of its own first")
	}
	return settings, nil
}

// A statement is a key with its value as TOML spells it, or a table with the value emptyTable.
type statement struct{ key, value string }

const emptyTable = "{}"

func statementsOf(p *patch.Patch) (all []statement) {
	for st := range syntax.Statements(string(p.TOML()), syntax.Examples{}) {
		value := strings.TrimSpace(st.Source)
		if st.Table {
			value = emptyTable
		}
		all = append(all, statement{strings.Join(st.Path, "."), value})
	}
	return all
}

// changes returns settings that remove what only old has, and then give what differs in next.
func changes(old, next []statement) (settings []string) {
	was, stays := map[string]string{}, map[string]bool{}
	for _, st := range next {
		for key := st.key; key != ""; key = tableOf(key) {
			stays[key] = true
		}
	}
	for _, st := range old {
		was[st.key] = st.value
		if removal := outermostGone(st.key, stays) + "="; !stays[st.key] && !slices.Contains(settings, removal) {
			settings = append(settings, removal)
		}
	}
	for i, st := range next {
		impliedByItsKeys := i+1 < len(next) && strings.HasPrefix(next[i+1].key, st.key+".")
		if was[st.key] != st.value && !impliedByItsKeys {
			settings = append(settings, st.key+"="+st.value)
		}
	}
	return settings
}

// outermostGone returns the largest table around a key of which nothing stays, or else the key.
func outermostGone(key string, stays map[string]bool) string {
	for table := tableOf(key); table != "" && !stays[table]; table = tableOf(table) {
		key = table
	}
	return key
}

func tableOf(key string) string { return key[:max(strings.LastIndex(key, "."), 0)] }
