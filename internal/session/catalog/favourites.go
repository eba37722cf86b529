package catalog

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/folderlock"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const (
	favouritesFormat   = 1
	maxFavouritesBytes = 4 << 20
	lockPatience       = 5 * time.Second
)

// favourites has names in lower case. A name stays while its sound is in the trash.
type favourites map[string]bool

type favouritesFile struct {
	Format int      `json:"format"`
	Sounds []string `json:"sounds"`
}

// IsFavourite takes a sound's name.
func (l *Listing) IsFavourite(name string) bool {
	return len(l.favourites) > 0 && l.favourites[strings.ToLower(name)]
}

func favouritesPath() (string, error) {
	folder, err := library.Folder()
	return filepath.Join(folder, "favourites.json"), err
}

func readFavourites() (favourites, error) {
	path, err := favouritesPath()
	if err != nil {
		return nil, err
	}
	contents, err := text.ReadRegularFile(path, maxFavouritesBytes)
	written := text.Decode(contents)
	if errors.Is(err, fs.ErrNotExist) || err == nil && strings.TrimSpace(written) == "" {
		return favourites{}, nil
	} else if err != nil {
		return nil, err
	}
	var file favouritesFile
	err = json.Unmarshal([]byte(written), &file)
	switch {
	case file.Format > favouritesFormat:
		return nil, fmt.Errorf("%s has format %d, but this Sideband reads only format %d; a newer Sideband is needed", path, file.Format, favouritesFormat)
	case err != nil || file.Format != favouritesFormat:
		return nil, fmt.Errorf("%s%s: this is not a list of favourites; mend the file, or remove it to start afresh", path, lineOf(err, written))
	}
	liked := favourites{}
	for _, name := range file.Sounds {
		liked[strings.ToLower(name)] = true
	}
	return liked, nil
}

// lineOf is ":LINE" for an error that says where the JSON went wrong.
func lineOf(err error, written string) string {
	if wrong, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprint(":", 1+strings.Count(written[:wrong.Offset], "\n"))
	}
	return ""
}

// SetFavourite takes a sound's name. It waits for the disk.
func (c *Catalog) SetFavourite(name string, isFavourite bool) error {
	return c.changeFavourites(func(liked favourites) {
		if isFavourite {
			liked[strings.ToLower(name)] = true
		} else {
			delete(liked, strings.ToLower(name))
		}
	})
}

// RenameFavourite follows a sound to its new name. It waits for the disk.
func (c *Catalog) RenameFavourite(from, to string) error {
	return c.changeFavourites(func(liked favourites) {
		delete(liked, strings.ToLower(from))
		liked[strings.ToLower(to)] = true
	})
}

// changeFavourites reads and writes the file under a lock, so that two programs lose none of each other's.
// It leaves alone a file that it cannot read.
func (c *Catalog) changeFavourites(change func(favourites)) error {
	path, err := favouritesPath()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	lock, err := folderlock.Wait(filepath.Dir(path), lockPatience)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	defer func() { _ = lock.Close() }()
	liked, err := readFavourites()
	if err != nil {
		return err
	}
	change(liked)
	names := slices.AppendSeq([]string{}, maps.Keys(liked))
	slices.Sort(names)
	contents, _ := json.MarshalIndent(favouritesFile{favouritesFormat, names}, "", "  ") // texts always encode
	if err := atomicfile.Revise(path, append(contents, '\n')); err != nil {
		return err
	}
	c.Read()
	return nil
}
