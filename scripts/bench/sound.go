package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	audibleDB = -75
	// A render's level may be this far from the release's. Dropping half of the voices takes 3 dB.
	toleranceDB = 2
)

// A sound is the length and the RMS level of a WAV file.
type sound struct{ seconds, levelDB float64 }

// checkSound makes sure that the time was not won by leaving the work undone.
func (c *contender) checkSound(seconds int) error {
	switch {
	case c.output == "":
		return nil
	case c.sound.seconds < float64(seconds) || c.sound.levelDB < audibleDB:
		return fmt.Errorf("%s wrote %.1f s at %.0f dBFS, not %d s of sound", c.name, c.sound.seconds, c.sound.levelDB, seconds)
	case c.release != nil && math.Abs(c.sound.levelDB-c.release.sound.levelDB) > toleranceDB:
		return fmt.Errorf("%s played at %.1f dBFS, and the release at %.1f", c.name, c.sound.levelDB, c.release.sound.levelDB)
	}
	return nil
}

func measureSound(path string) (sound, error) {
	file, err := wav.Read(path)
	if err != nil {
		return sound{}, err
	}
	return sound{file.Seconds(), measure.DB(measure.RMS(file.Mono()))}, nil
}

// forgetPeakMemory follows the reading of a sound, because Linux counts this program's
// peak memory in that of its later children. What it holds now is still their least figure.
func forgetPeakMemory() {
	const resetPeak = "5" // see proc_pid_clear_refs(5)
	if runtime.GOOS == "linux" {
		debug.FreeOSMemory()
		_ = os.WriteFile("/proc/self/clear_refs", []byte(resetPeak), 0) // if it fails, the figures are too high and never too low
	}
}
