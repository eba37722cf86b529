package performance

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

const maxMistakes = 20

// A reader reads and parses each file once, however many others name it, and gathers warnings.
type reader struct {
	warnings []string
	// given are the paths from the command line, which alone may be pipes.
	given  []string
	finder library.Finder

	sounds  map[originKey]outcome[Sound]
	patches map[originKey]outcome[*patch.Patch] // with their settings
	songs   map[string]outcome[*Song]
	// songBytes is the size of all those songs.
	songBytes int
	// within are the setups that are being resolved, from the outside in.
	within []Origin
}

type outcome[T any] struct {
	value T
	err   error
}

func newReader(given ...string) *reader {
	return &reader{
		given:  given,
		sounds: map[originKey]outcome[Sound]{}, patches: map[originKey]outcome[*patch.Patch]{}, songs: map[string]outcome[*Song]{},
	}
}

// remember calls work only the first time for each key.
func remember[K comparable, T any](known map[K]outcome[T], key K, work func() (T, error)) (T, error) {
	result, ok := known[key]
	if !ok {
		result.value, result.err = work()
		known[key] = result
	}
	return result.value, result.err
}

func (r *reader) warn(warning string) { r.warnings = append(r.warnings, warning) }

func (r *reader) readFile(path string, limitBytes int64) ([]byte, error) {
	if slices.Contains(r.given, path) {
		return text.ReadFile(path, limitBytes)
	}
	return text.ReadRegularFile(path, limitBytes)
}

// readKind reads a file that must not be a setup, a set list or a profile unless that is the kind wanted.
// One with no table of its own kind looks like a patch, and is left to its parser.
func (r *reader) readKind(path string, wanted stagefile.Kind) ([]byte, error) {
	data, err := r.readFile(path, stagefile.MaxFileBytes)
	if err != nil {
		return nil, library.SuggestExtension(err, path, ".toml")
	}
	if kind := stagefile.KindOf(data); kind != wanted && kind != stagefile.KindPatch {
		return nil, wrongKind(path, kind, wanted.String())
	}
	return data, nil
}

func wrongKind(file string, kind stagefile.Kind, wanted string) error {
	remedy := map[stagefile.Kind]string{
		stagefile.KindSetup:   "name it where a patch goes",
		stagefile.KindSetList: "give it to --setlist",
		stagefile.KindProfile: "give it to --controller",
	}
	return kindError{cause: fmt.Sprintf("%s is a %v, not a %s", text.Printable(file), kind, wanted), remedy: remedy[kind]}
}

// A kindError is about a file that is given where another kind goes.
type kindError struct{ cause, remedy string }

func (e kindError) Error() string { return e.cause + "; " + e.remedy }

// follow reads the sound that a line of a file names. Its errors lead back to that line.
func (r *reader) follow(from string, ref stagefile.Reference) (Sound, error) {
	entry, err := r.finder.FindFrom(from, ref.Name)
	if err != nil {
		return Sound{}, ref.At.Errorf("%w", err)
	}
	if err := r.checkCircle(entry); err != nil {
		return Sound{}, ref.At.Errorf("%w", err)
	}
	sound, err := r.sound(entry)
	if wrong, ok := errors.AsType[kindError](err); ok && !errors.As(err, new(contentError)) {
		wrong.remedy = "name a patch or a setup here"
		err = wrong
	}
	return sound, referredBy(ref, err)
}

// A contentError holds the mistakes within a file, which have lines of their own.
type contentError struct{ error }

func (e contentError) Unwrap() []error { return []error{e.error} }

// referredBy adds the line that names a file to what went wrong in reading it.
func referredBy(ref stagefile.Reference, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.As(err, new(contentError)):
		return errors.Join(err, ref.At.Errorf("%q cannot be played; mend it as said above, or name another sound", ref.Name))
	case errors.Is(err, fs.ErrNotExist):
		return ref.At.Errorf("%w; correct the path, which is relative to this file", err)
	}
	return ref.At.Errorf("%w", err)
}

// joinMistakes lists each mistake once, however many references led to it, up to a limit.
func joinMistakes(errs []error) error {
	var mistakes []error
	for _, mistake := range flatten(errs) {
		isRepeat := slices.ContainsFunc(mistakes, func(other error) bool { return other.Error() == mistake.Error() })
		if !isRepeat && len(mistakes) < maxMistakes {
			mistakes = append(mistakes, mistake)
		}
	}
	return errors.Join(mistakes...)
}

// flatten takes joined errors apart, and leaves out those that are nil.
func flatten(errs []error) (flat []error) {
	for _, err := range errs {
		if joined, ok := err.(interface{ Unwrap() []error }); ok {
			flat = append(flat, flatten(joined.Unwrap())...)
		} else if err != nil {
			flat = append(flat, err)
		}
	}
	return flat
}

// realPath is the same for every name of a file, where that can be told.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
