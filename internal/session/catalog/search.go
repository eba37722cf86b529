package catalog

import (
	"slices"
	"strings"
)

// A Group is some of the sounds, whatever their categories.
type Group string

// The groups.
const (
	All        Group = "all"
	Favourites Group = "favourites"
	Own        Group = "own"
	Setups     Group = "setups"
	Unsaved    Group = "unsaved"
	Broken     Group = "broken"
)

// maxSearchWords bounds the work of one search.
const maxSearchWords = 16

// A Query picks sounds. The zero value picks all.
type Query struct {
	// Words must each occur in a sound's title, name, category or description.
	Words    string
	Group    Group
	Category string
	// ForReference keeps only what a file can name and that loads. PatchesOnly leaves out setups.
	ForReference, PatchesOnly bool
}

// A Selection is a listing, and what a session has besides.
type Selection struct {
	*Listing
	// Others are not in the library. They are listed first.
	Others  []*Sound
	Edited  map[Key]bool
	Playing Key
}

// Results are the sounds that a query picks. The counts are for its words alone.
type Results struct {
	Sounds     []*Sound
	Groups     map[Group]int
	Categories map[string]int
}

// Search puts first the sounds whose title is the words, then those whose title has them, then the rest.
func (s Selection) Search(query Query) Results {
	results := Results{Groups: map[Group]int{}, Categories: map[string]int{}}
	words := strings.Fields(folded(query.Words))
	words = words[:min(len(words), maxSearchWords)]
	phrase := strings.Join(words, " ")
	var exact, titled, described []*Sound
	for _, sound := range slices.Concat(s.Others, s.Sounds) {
		if !query.admits(sound) || !hasAll(sound.words, words) {
			continue
		}
		isInGroup := query.Group == ""
		for _, group := range []Group{All, Favourites, Own, Setups, Unsaved, Broken} {
			if s.isIn(group, sound) {
				results.Groups[group]++
				isInGroup = isInGroup || group == query.Group
			}
		}
		if sound.Category != "" {
			results.Categories[sound.Category]++
		}
		switch {
		case !isInGroup || query.Category != "" && sound.Category != query.Category:
		case sound.title == phrase:
			exact = append(exact, sound)
		case hasAll(sound.title, words):
			titled = append(titled, sound)
		default:
			described = append(described, sound)
		}
	}
	results.Sounds = slices.Concat(exact, titled, described)
	return results
}

func (q Query) admits(sound *Sound) bool {
	if q.PatchesOnly && sound.IsSetup {
		return false
	}
	return !q.ForReference || sound.Reference() != "" && sound.Mistake == ""
}

func hasAll(text string, words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

func (s Selection) isIn(group Group, sound *Sound) bool {
	switch group {
	case Favourites:
		return s.IsFavourite(sound.Name)
	case Own:
		return sound.IsOwn()
	case Setups:
		return sound.IsSetup
	case Unsaved:
		return s.Edited[sound.Key]
	case Broken:
		return sound.Mistake != ""
	}
	return true
}

// Position returns where a sound is among the results, or -1.
func (r Results) Position(key Key) int {
	return slices.IndexFunc(r.Sounds, func(sound *Sound) bool { return sound.Key == key })
}

// Neighbour returns the next sound that loads after one, or before it, going round at the ends. From
// a sound that is not among the results it goes to the first or the last. It is nil if none loads.
func (r Results) Neighbour(from Key, isForward bool) *Sound {
	count, at := len(r.Sounds), r.Position(from)
	step := 1
	if !isForward {
		step, at = count-1, max(at, 0)
	}
	for range count {
		at = (at + step) % count
		if r.Sounds[at].Mistake == "" {
			return r.Sounds[at]
		}
	}
	return nil
}

// Find returns the sound that has a key, or nil.
func (s Selection) Find(key Key) *Sound {
	if i := slices.IndexFunc(s.Others, func(other *Sound) bool { return other.Key == key }); i >= 0 {
		return s.Others[i]
	}
	return s.Sound(key.Name)
}
