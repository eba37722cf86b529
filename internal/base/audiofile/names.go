package audiofile

import (
	"path/filepath"
	"slices"
	"strings"
)

var (
	wavExtensions   = []string{".wav", ".wave", ".bwf"}
	otherExtensions = strings.Fields(".flac .mp3 .aif .aiff .aifc .ogg .oga .opus .spx .m4a .m4b .mp4 .aac .alac .caf .w64 .wma .wv " +
		".ape .tta .mpc .au .snd .amr .gsm .ac3 .dts .mp2 .mka .mkv .webm .mov .voc .raw .pcm")
)

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// NamesSound reports whether a name ends as a recording's does.
func NamesSound(path string) bool {
	return slices.Contains(wavExtensions, extension(path)) || NamesOtherThanWAV(path)
}

// NamesOtherThanWAV reports whether a name ends as that of a recording in another format does.
func NamesOtherThanWAV(path string) bool { return slices.Contains(otherExtensions, extension(path)) }

// NamesFLAC reports whether a name ends in .flac, in any letter case.
func NamesFLAC(path string) bool { return extension(path) == ".flac" }
