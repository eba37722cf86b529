package web

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// These keep the answer to a search small.
const (
	maxSoundsInPage = 200
	maxCategories   = 100
)

func addLibrarySearch(r *router, s *session.Session) {
	onTopic(r, protocol.LibraryTopic, func(_ *client, state session.State) protocol.LibraryNews {
		selection := state.Selection(s.Catalog().Latest())
		return protocol.LibraryNews{Version: versionOfSelection(selection), Playing: idOfSound(selection.Playing)}
	})
	onTopic(r, protocol.SoundFactsTopic, func(_ *client, state session.State) (facts []protocol.SoundFact) {
		current, _ := state.Zone(state.Current)
		for _, fact := range state.Facts(current) {
			facts = append(facts, protocol.SoundFact(fact))
		}
		return facts
	})
	onCommand(r, protocol.SearchLibrary, inTurn, func(_ *client, search protocol.LibrarySearch) (protocol.LibraryPage, error) {
		return libraryPage(s.State().Selection(s.Catalog().Latest()), search), nil
	})
}

// idOfSound is a slash and a zone's ID, or a name. That is escaped, since a file's name need not be UTF-8.
func idOfSound(key catalog.Key) string {
	if key.Zone != 0 {
		return fmt.Sprint("/", key.Zone)
	}
	return url.PathEscape(key.Name)
}

// keyOfSound gives a key that no sound has for an ID that is not valid.
func keyOfSound(id string) catalog.Key {
	if number, isZone := strings.CutPrefix(id, "/"); isZone {
		zone, _ := strconv.ParseUint(number, 10, 32)
		return catalog.Key{Zone: engine.ZoneID(zone)}
	}
	name, _ := url.PathUnescape(id)
	return catalog.Key{Name: name}
}

func versionOfSelection(selection catalog.Selection) string {
	if selection.Revision == 0 {
		return ""
	}
	var lines []string
	for key := range selection.Edited {
		lines = append(lines, idOfSound(key))
	}
	slices.Sort(lines)
	for _, other := range selection.Others {
		lines = append(lines, idOfSound(other.Key), other.Title, other.Category, other.Description)
	}
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(strings.Join(lines, "\n"))) // it never fails
	return fmt.Sprintf("%d-%x", selection.Revision, hash.Sum64())
}

func queryOfFilter(f protocol.LibraryFilter) catalog.Query {
	return catalog.Query{Words: f.Words, Group: catalog.Group(f.Group), Category: f.Category, ForReference: f.ForReference, PatchesOnly: f.PatchesOnly}
}

func libraryPage(selection catalog.Selection, search protocol.LibrarySearch) protocol.LibraryPage {
	results, selected := selection.Search(queryOfFilter(search.Filter)), keyOfSound(search.Selected)
	total, count := len(results.Sounds), min(max(search.Count, 0), maxSoundsInPage)
	page := protocol.LibraryPage{
		Total: total, Offset: max(min(search.Offset, total-count), 0), SelectedAt: results.Position(selected),
		Groups: map[string]int{}, Categories: largestCategories(results.Categories),
	}
	for _, sound := range results.Sounds[page.Offset:min(page.Offset+count, total)] {
		page.Sounds = append(page.Sounds, librarySound(selection, sound))
	}
	if sound := selection.Find(selected); sound != nil {
		page.Selected = new(librarySound(selection, sound))
	}
	for group, count := range results.Groups {
		page.Groups[string(group)] = count
	}
	return page
}

// largestCategories are in the order of their names.
func largestCategories(counts map[string]int) (categories []protocol.LibraryCount) {
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	names = names[:min(len(names), maxCategories)]
	slices.Sort(names)
	for _, name := range names {
		categories = append(categories, protocol.LibraryCount{Category: name, Count: counts[name]})
	}
	return categories
}

func librarySound(selection catalog.Selection, sound *catalog.Sound) protocol.LibrarySound {
	source := protocol.SourceFactory
	if sound.IsOwn() {
		source = protocol.SourceOwn
	} else if sound.Zone != 0 {
		source = protocol.SourceSession
	}
	return protocol.LibrarySound{
		ID: idOfSound(sound.Key), Title: sound.Title, Category: sound.Category, Description: sound.Description,
		Source: source, Reference: sound.Reference(), IsSetup: sound.IsSetup,
		IsFavourite: selection.IsFavourite(sound.Name), Edited: selection.Edited[sound.Key], Mistake: sound.Mistake,
	}
}
