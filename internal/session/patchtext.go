package session

import (
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// A TextMistake is what is wrong with a line of a patch's text. Its Line counts from 1, and is 0 for the whole text.
type TextMistake struct {
	Line    int
	Message string
}

// PatchText returns a zone's patch as it would be saved, comments included. It waits for the disk.
func (s *Session) PatchText(id engine.ZoneID) (string, error) {
	zone, ok := s.published.Load().Zone(id)
	if !ok {
		return "", ErrNoZone
	}
	return library.Rewrite(originalText(zone), zone.Patch), nil
}

// SetPatchText gives a zone the patch that a text makes, as one edit, unless the text has mistakes.
// The next save keeps that text's comments and layout. It waits for the disk.
func (s *Session) SetPatchText(id engine.ZoneID, typed string) (mistakes []TextMistake, err error) {
	zone, ok := s.published.Load().Zone(id)
	if !ok {
		return nil, ErrNoZone
	}
	original := originalText(zone)
	err = s.command(id, func(d *draft) error {
		p, err := patch.Parse(d.fileName, []byte(typed))
		if err != nil {
			mistakes = mistakesIn(err, d.fileName)
			return nil
		}
		s.commit(d)
		hasOwnLayout := typed != library.Rewrite(original, p)
		if hasOwnLayout || !samePatch(p, d.patch) {
			s.remember(d, d.patch)
		}
		if hasOwnLayout {
			d.typed = strings.TrimRight(typed, "\n") + "\n"
		}
		s.setPatch(d, p)
		return nil
	})
	return mistakes, err
}

// mistakesIn takes apart the error of patch.Parse, which has a line "file:line: message" for each.
func mistakesIn(err error, file string) (mistakes []TextMistake) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		mistake := TextMistake{Message: strings.TrimPrefix(line, text.Printable(file)+":")}
		digits, rest, _ := strings.Cut(mistake.Message, ":")
		if number, err := strconv.Atoi(digits); err == nil {
			mistake.Line, mistake.Message = number, rest
		}
		mistake.Message = strings.TrimSpace(mistake.Message)
		mistakes = append(mistakes, mistake)
	}
	return mistakes
}
