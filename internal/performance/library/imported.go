package library

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// BaseName is the end of a file's name that has come from any system.
func BaseName(fileName string) string { return fileName[strings.LastIndexAny(fileName, `/\`)+1:] }

// Import copies a file into a folder, and returns its path there. It numbers a name that other
// contents have, and writes nothing if one of those names has these very contents.
func Import(locate func() (string, error), name string, contents []byte) (path string, err error) {
	const maxNamesakes = 1000
	folder, err := locate()
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, name)
	for n := 2; n <= maxNamesakes; n++ {
		if _, err := os.Lstat(path); err != nil {
			if err := Create(path, contents); !errors.Is(err, fs.ErrExist) { // or another has just taken the name
				return path, err
			}
		}
		if there, err := text.ReadRegularFile(path, int64(len(contents))); err == nil && bytes.Equal(there, contents) {
			return path, nil
		}
		path = filepath.Join(folder, fmt.Sprint(NameOf(name), " ", n, filepath.Ext(name)))
	}
	return "", fmt.Errorf("there are too many files named %s; rename this one", text.Printable(name))
}

// SongFolder is where the backing songs that the user has imported are kept. It need not exist.
func SongFolder() (string, error) { return configFolder("songs") }

// Songs lists the paths of the songs in that folder.
func Songs() []string { return PathsIn(SongFolder, IsSongName) }

// ImportSong is [Import] for a song. The file's name is taken only as words.
func ImportSong(fileName string, contents []byte) (path string, err error) {
	return Import(SongFolder, FileName(NameOf(BaseName(fileName)))+".mid", contents)
}
