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

// SetListFolder is where the user's set lists are kept. It need not exist.
func SetListFolder() (string, error) { return configFolder("setlists") }

// SetListPath returns the file for a user's set list of this name, as [UserPath] does for a sound.
func SetListPath(name string) (string, error) { return pathIn(SetListFolder, "set list", name) }

// SetLists lists the user's set lists.
func SetLists() []Entry { return filesIn(SetListFolder) }

// FindSetList returns the path of the user's set list of a name, in any letter case.
// A path, the name of a file in the working folder, and an unknown name come back as they are.
func FindSetList(name string) (path string) {
	if name == "" || IsPath(name) || IsFile(name) {
		return name
	}
	if entry, found := lookUp(SetLists(), name); found {
		return entry.Path
	}
	return name
}

// SongFolder is where the backing songs that the user has imported are kept. It need not exist.
func SongFolder() (string, error) { return configFolder("songs") }

// Songs lists the paths of the songs in that folder.
func Songs() (paths []string) {
	folder, err := SongFolder()
	if err != nil {
		return nil
	}
	files, _ := os.ReadDir(folder) // most users have none
	for _, file := range files {
		if path := filepath.Join(folder, file.Name()); IsSongName(path) && !strings.HasPrefix(file.Name(), ".") && !file.IsDir() && !text.IsSpecial(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// SongPath returns where to keep a song that came from a file of some name: a path
// that has those very contents already, or else one that is free.
func SongPath(fileName string, contents []byte) (string, error) {
	const maxNamesakes = 1000
	folder, err := SongFolder()
	if err != nil {
		return "", err
	}
	stem := FileName(strings.TrimSuffix(filepath.Base(fileName), filepath.Ext(fileName)))
	for n, name := 2, stem; n <= maxNamesakes; n, name = n+1, fmt.Sprint(stem, " ", n) {
		path := filepath.Join(folder, name+".mid")
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			return path, nil
		} else if err != nil {
			return "", err
		}
		if there, err := text.ReadRegularFile(path, int64(len(contents))); err == nil && bytes.Equal(there, contents) {
			return path, nil
		}
	}
	return "", fmt.Errorf("there are too many songs named %s; rename the file", stem)
}
