package host

import (
	"errors"
	"strings"
	"testing"
)

func TestACrashIsExplainedByItsFirstLine(t *testing.T) {
	for said, want := range map[string]string{
		"ALSA lib noise\npanic: index out of range [16]\n\ngoroutine 1:\npanic: again\n": "(panic: index out of range [16]); --verbose",
		"x: pa.c:9: f: Assertion `n' failed.\nSIGABRT: abort\n":                          "Assertion `n' failed.)",
		"SIGSEGV: \x1b[2J" + strings.Repeat("x", 9999) + "\n":                            "(SIGSEGV: \uFFFD[2Jxxx",
		"": "(exit status 2); --verbose",
	} {
		var log crashLog
		for _, b := range []byte(said) {
			_, _ = log.Write([]byte{b})
		}
		if got := log.explain(errors.New("exit status 2")).Error(); !strings.Contains(got, want) || len(got) > 300 {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}
