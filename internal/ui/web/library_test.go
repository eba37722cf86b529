package web

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func (b *browserTab) searchLibrary(search protocol.LibrarySearch) (page protocol.LibraryPage) {
	b.t.Helper()
	b.must(json.Unmarshal(b.call("searchLibrary", search).Result, &page))
	return page
}

func TestASearchIsPagedWhateverThePageAsks(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("library")
	news := awaitTopic(page, protocol.LibraryTopic, func(n protocol.LibraryNews) bool { return n.Version != "" })
	total := len(library.Factory())
	for _, c := range []struct{ offset, count, wantOffset, wantCount int }{
		{10, 5, 10, 5}, {math.MaxInt, 5, total - 5, 5}, {math.MinInt, math.MaxInt, 0, min(total, maxSoundsInPage)}, {3, -1, 3, 0},
	} {
		got := page.searchLibrary(protocol.LibrarySearch{Offset: c.offset, Count: c.count, Selected: news.Playing})
		if got.Total != total || got.Offset != c.wantOffset || len(got.Sounds) != c.wantCount || got.Selected.Title != "Bell" {
			t.Errorf("%+v gives %d from %d of %d, with %+v", c, len(got.Sounds), got.Offset, got.Total, got.Selected)
		}
	}
}

func TestOnlyAListedSoundsIDLeadsAnywhere(t *testing.T) {
	s := newSite(t, nil)
	name := "100% <b>"
	switch runtime.GOOS {
	case "linux":
		name += "\xff"
	case "windows":
		name = "100%"
	}
	folder, _ := library.UserFolder()
	s.must(os.MkdirAll(folder, 0o700))
	for _, path := range []string{filepath.Join(folder, name+".toml"), "outside.toml"} {
		s.must(os.WriteFile(path, []byte("level = 0.1"), 0o600))
	}
	page := s.connect()
	for _, id := range []string{"", "/", "/0", "/99999999999", "%", "outside", "outside.toml", "../../outside", "..%2F..%2Foutside"} {
		for _, command := range []string{"trySound", "setFavourite", "duplicateSound", "renameSound", "deleteSound", "exportSound"} {
			if page.call(command, map[string]any{"id": id, "title": "x", "confirmed": true}).Error == "" {
				t.Errorf("%s takes %q", command, id)
			}
		}
	}
	own := page.searchLibrary(protocol.LibrarySearch{Filter: protocol.LibraryFilter{Group: protocol.GroupOwn}, Count: 9}).Sounds
	page.watch("library")
	page.mustCall("trySound", protocol.SoundChoice{ID: own[0].ID})
	awaitTopic(page, protocol.LibraryTopic, func(n protocol.LibraryNews) bool { return n.Playing == own[0].ID })
}
