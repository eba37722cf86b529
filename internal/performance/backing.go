package performance

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/midiin"
	"github.com/sideband-synth/sideband/patches"
)

const (
	// maxSongBytes limits the files of all the backing songs together. A release may raise it, and never lower it.
	maxSongBytes = 32 << 20
	// songRate times a song's events. Every usual sample rate divides it.
	songRate = 384000 * 147
)

var errSongsTooLarge = fmt.Errorf("the backing songs come to more than the limit of %d MiB in all; use fewer or shorter ones", maxSongBytes>>20)

// Backing is the backing song for wherever the set list has none, and the level of them all.
type Backing struct {
	Song   *Song // may be nil
	GainDB float64
}

// A Song is a MIDI file that has been read. It is immutable, and entries that name one file share it.
type Song struct {
	Path string // absolute
	// Warning says what was repaired or is ignored, if anything.
	Warning string

	data   []byte
	digest string // of data
	played *engine.Song
}

// ReadSong reads a backing song, which must not be a pipe.
func ReadSong(path string) (*Song, error) { return newReader().song(path) }

// song reads a file once, under whatever names.
func (r *reader) song(path string) (*Song, error) {
	return remember(r.songs, realPath(path), func() (*Song, error) {
		data, err := r.readFile(path, maxSongBytes)
		if err != nil {
			return nil, library.SuggestExtension(err, path, ".mid")
		}
		if r.songBytes += len(data); r.songBytes > maxSongBytes {
			return nil, errSongsTooLarge
		}
		song, err := parseSong(path, data)
		if err != nil {
			return nil, err
		}
		if absolute, err := filepath.Abs(path); err == nil {
			song.Path = absolute
		}
		if song.Warning != "" {
			r.warn(song.Warning)
		}
		return song, nil
	})
}

func parseSong(path string, data []byte) (*Song, error) {
	file, err := midiin.ParseSong(path, data)
	if err != nil {
		return nil, err
	}
	if _, err := generalMIDI(); err != nil {
		return nil, err
	}
	return &Song{
		Path: path, Warning: file.FullWarning(true), data: data, digest: digestOf(data),
		played: engine.NewSong(file.EventsWithTempo(songRate), songRate),
	}, nil
}

func digestOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// Seconds is the song's length.
func (s *Song) Seconds() float64 { return s.played.Seconds() }

// Equal reports whether two songs, either of which may be nil, have the same path and contents.
func (s *Song) Equal(other *Song) bool {
	return s == other || s != nil && other != nil && s.Path == other.Path && s.digest == other.digest
}

func (s *Song) forEngine() *engine.Song {
	if s == nil {
		return nil
	}
	return s.played
}

// among returns the one of songs that is equal to s, or else s.
func (s *Song) among(songs []*Song) *Song {
	if i := slices.IndexFunc(songs, s.Equal); i >= 0 {
		return songs[i]
	}
	return s
}

// Songs lists each backing song once.
func (p Performance) Songs() (songs []*Song) {
	add := func(song *Song) {
		if song != nil && !slices.Contains(songs, song) {
			songs = append(songs, song)
		}
	}
	add(p.Backing.Song)
	for _, entry := range p.SetList.Entries {
		add(entry.Song)
	}
	return songs
}

func (p Performance) checkSongs() error {
	size := 0
	for _, song := range p.Songs() {
		size += len(song.data)
	}
	if size > maxSongBytes {
		return errSongsTooLarge
	}
	return nil
}

// generalMIDI returns the zones that play a song. They are made once, so that an engine sees the same patches each time.
var generalMIDI = sync.OnceValues(func() ([]engine.Zone, error) {
	programs, drums, err := patches.GeneralMIDI()
	if err != nil {
		return nil, err
	}
	var zones []engine.Zone
	for program, p := range programs {
		zones = append(zones, engine.Zone{ID: engine.ZoneID(program + 1), Patch: p, Home: program == 0, Programs: []int{program}})
	}
	return append(zones, engine.Zone{ID: engine.ZoneID(len(zones) + 1), Patch: drums, Drums: true}), nil
})
