package audiofile

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const maxComplaintBytes, maxQuotedLetters = 4096, 200

// complaints keeps the start of a converter's standard error.
type complaints struct{ start []byte }

func (c *complaints) Write(data []byte) (int, error) {
	c.start = append(c.start, data[:min(len(data), maxComplaintBytes-len(c.start))]...)
	return len(data), nil
}

var (
	// cacheChatter is what ffmpeg says each time that it asks a pipe for its size.
	cacheChatter = regexp.MustCompile(`^\[cache @|Last message repeated`)
	// speaker is what stands before a complaint: a part of the converter, or its input.
	speaker = regexp.MustCompile(`^(\[[^\]]* @ [^\]]*\] *|cache:pipe:0: |sox [A-Z]+ \w+: )+`)
)

// first returns the first complaint about the file, safe to print, or "".
func (c *complaints) first() string {
	for line := range strings.Lines(string(c.start)) {
		if line = strings.TrimSpace(line); line != "" && !cacheChatter.MatchString(line) {
			if strings.Contains(line, "not on whitelist") { // followed by all of ffmpegFormats
				return "it is in none of the formats for recordings"
			}
			return fmt.Sprintf("%.*s", maxQuotedLetters, text.Printable(speaker.ReplaceAllString(line, "")))
		}
	}
	return ""
}
