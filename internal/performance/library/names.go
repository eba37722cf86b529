package library

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const (
	maxNameLetters = 100
	// maxNameBytes leaves room for a number and the extension in the 255 bytes that file systems allow.
	maxNameBytes = 230
)

// checkName refuses a name that is no plain file's, or that the command line would take for a flag or a path.
func checkName(thing, name string) error {
	switch {
	case name == "" || utf8.RuneCountInString(name) > maxNameLetters || name != text.Printable(name) ||
		strings.ContainsAny(name, `/\:`) || strings.ContainsAny(name[:1], ".-"):
		return fmt.Errorf("a %s's name has 1 to %d letters, none of / \\ :, and no dot or dash at the start", thing, maxNameLetters)
	case len(name) > maxNameBytes:
		return fmt.Errorf("that is too long for a file's name; give the %s a shorter one", thing)
	case isTOML(name):
		return fmt.Errorf("a %s's name cannot end in %s", thing, extension)
	case !filepath.IsLocal(name):
		return fmt.Errorf("the system keeps the name %s for a device; give the %s another", name, thing)
	}
	return nil
}

// FileName makes any words into a name that a file can have on every system, less its extension.
func FileName(words string) string {
	name := strings.Join(strings.FieldsFunc(text.Printable(words), func(r rune) bool {
		return unicode.IsSpace(r) || r == unicode.ReplacementChar || strings.ContainsRune(`/\:*?"<>|`, r)
	}), " ")
	const roomForNumber = len(" 10000")
	letters := []rune(strings.TrimLeft(name, ".- "))
	letters = letters[:min(len(letters), maxNameLetters-roomForNumber)]
	for len(string(letters)) > maxNameBytes-roomForNumber {
		letters = letters[:len(letters)-1]
	}
	name = strings.TrimRight(string(letters), ". ")
	for isTOML(name) {
		name = strings.TrimRight(name[:len(name)-len(extension)], ". ")
	}
	if windowsDevice.MatchString(name) {
		name = "My " + name
	}
	return cmp.Or(name, "Sound")
}

var (
	windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)`)
	endingNumber  = regexp.MustCompile(` [0-9]$`)
)

// UnusedPath returns a path in the user's folder for a new sound. Its name is as near
// to some words as can be, and no sound of the user's or the factory's has it.
func UnusedPath(words string) (string, error) {
	folder, err := UserFolder()
	if err != nil {
		return "", err
	}
	return unusedIn(folder, FileName(words), append(Factory(), UserFiles()...)), nil
}

// unusedIn numbers a name that an entry has in any letter case, or that anything in the folder has.
func unusedIn(folder, name string, entries []Entry) string {
	taken := make(map[string]bool, len(entries))
	for _, entry := range entries {
		taken[strings.ToLower(entry.Name)] = true
	}
	base := endingNumber.ReplaceAllString(name, "")
	for n := 2; ; n++ {
		path := filepath.Join(folder, name+extension)
		if _, err := os.Lstat(path); err != nil && !taken[strings.ToLower(name)] {
			return path
		}
		name = fmt.Sprint(base, " ", n)
	}
}

// NameOf returns what the library calls the sound in a file.
func NameOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
