package catalog

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/performance/library"
)

// withFiles gives the test a user's folder with some files, as pairs of a name and a text.
func withFiles(t *testing.T, files ...string) {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	for i := 0; i < len(files); i += 2 {
		write(t, pathOf(files[i]), files[i+1])
	}
}

func pathOf(name string) string {
	folder, _ := library.UserFolder()
	return filepath.Join(folder, name+".toml")
}

func write(t *testing.T, path, contents string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(contents), 0o600))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectTitles(t *testing.T, listing *Listing, query Query, want string) Results {
	t.Helper()
	results := Selection{Listing: listing}.Search(query)
	var titles []string
	for _, sound := range results.Sounds {
		titles = append(titles, sound.Title)
	}
	if got := strings.Join(titles, ", "); got != want {
		t.Errorf("%+v gives %q, not %q", query, got, want)
	}
	return results
}

func TestASearchRanksTitlesFirstAndIgnoresCaseAccentsAndDashes(t *testing.T) {
	withFiles(t,
		"a", "name = 'Plain'\ndescription = 'Like a zörnig horn'\ncategory = 'Ours '",
		"b", "name = 'Zörnig 10'\ncategory = 'ours'", "c", "name = 'Zörnig 2'\ncategory = 'ours'", "d", "name = 'Zornig'\ncategory = 'rest'",
		"zornig-pair", "[zone.a]\npatch = 'a'", "night", "[entry.zornig]\nsound = 'a'")
	listing := new(Catalog).Read()
	results := expectTitles(t, listing, Query{Words: "ZORNIG"}, "Zornig, zornig-pair, Zörnig 2, Zörnig 10, Plain")
	if results.Categories["ours"] != 3 || results.Groups[Setups] != 1 || results.Groups[Own] != 5 {
		t.Errorf("the counts are %v and %v", results.Categories, results.Groups)
	}
	expectTitles(t, listing, Query{Words: "horn  zörnig"}, "Plain")
	expectTitles(t, listing, Query{Words: "zornig pair", PatchesOnly: true}, "")
	expectTitles(t, listing, Query{Category: "rest"}, "Zornig")
}

func TestTheListingFollowsFilesAndKeepsWhatHasNotChanged(t *testing.T) {
	withFiles(t, "steady", "name = 'Steady'", "bell", "name = 'My bell'", "torn", "name = 'Torn'\nlevel = 0,5", "pair", "[zone.a]\npatch = 'torn'")
	var c Catalog
	first := c.Read()
	results := expectTitles(t, first, Query{Group: Broken}, "pair, torn")
	if mistake := first.Sound("torn").Mistake; !strings.HasPrefix(mistake, "torn.toml:2: ") || results.Neighbour(Key{}, true) != nil {
		t.Errorf("the mistake is %q, or a step leads to it", mistake)
	}
	expectTitles(t, first, Query{Group: Own, ForReference: true}, "My bell, Steady")
	if c.Read() != first {
		t.Error("a look that found no change made a new listing")
	}

	write(t, pathOf("torn"), "name = 'Mended'")
	write(t, pathOf("added"), "")
	must(t, os.Remove(pathOf("bell")))
	second := c.Read()
	expectTitles(t, second, Query{Group: Broken}, "")
	expectTitles(t, second, Query{Group: Own}, "added, Mended, pair, Steady")
	if second.Sound("steady") != first.Sound("steady") || second.Sound("bell").Title != "Bell" || first.Sound("pair").Mistake == "" {
		t.Error("a file was parsed again, the factory's bell is not back, or the old listing has changed")
	}

	must(t, os.Remove(pathOf("torn")))
	for deadline := time.Now().Add(30 * time.Second); c.Latest().Sound("pair").Mistake == ""; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("Latest never saw that a setup has lost its patch")
		}
	}
}

func TestStepsGoRoundAndStartFromAnEnd(t *testing.T) {
	a, torn, b := &Sound{Key: Key{Name: "a"}}, &Sound{Key: Key{Name: "torn"}, Mistake: "x"}, &Sound{Key: Key{Name: "b"}}
	r := Results{Sounds: []*Sound{a, torn, b}}
	for i, pair := range [][2]*Sound{
		{r.Neighbour(a.Key, true), b}, {r.Neighbour(b.Key, true), a}, {r.Neighbour(b.Key, false), a}, {r.Neighbour(a.Key, false), b},
		{r.Neighbour(Key{}, true), a}, {r.Neighbour(Key{}, false), b}, {Results{}.Neighbour(a.Key, false), nil},
	} {
		if pair[0] != pair[1] {
			t.Errorf("step %d leads to %v", i, pair[0])
		}
	}
}

func TestTwoProgramsLoseNoneOfEachOthersFavourites(t *testing.T) {
	withFiles(t)
	var programs [2]Catalog
	var running sync.WaitGroup
	for i := range programs {
		running.Go(func() {
			for n := range 10 {
				if err := programs[i].SetFavourite(fmt.Sprint("Sound ", i, n), true); err != nil {
					t.Error(err)
				}
			}
		})
	}
	running.Wait()
	must(t, programs[1].SetFavourite("sound 0 0", false))
	if listing := programs[0].Read(); len(listing.favourites) != 19 || !listing.IsFavourite("SOUND 1 9") {
		t.Errorf("the favourites are %v", listing.favourites)
	}
}

func TestFavouritesThatCannotBeReadAreNotWrittenOver(t *testing.T) {
	withFiles(t)
	path, _ := favouritesPath()
	var c Catalog
	for written, want := range map[string]string{
		`{"format": 2, "sounds": {"bell": 5}}`:   "a newer Sideband is needed",
		"{\"format\": 1,\n\"sounds\": [\"bell\"": "favourites.json:2: this is not a list of favourites",
	} {
		write(t, path, written)
		err := c.SetFavourite("flute", true)
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(after) != written {
			t.Errorf("%s gives %v, and is now %s", written, err, after)
		}
	}
}
