package panel

import (
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

func TestEveryShellReadsAQuotedWordBackFromTheScreen(t *testing.T) {
	pieces := strings.Split("a|é|風| |  |'|\"|\\|$HOME|`|!|*|?|~|#|%s|&|;|(|{a,b}|[|=|-|<|\t|\x1b|\u200d|\u00a0|\xff", "|")
	random := rand.New(rand.NewPCG(3, 4))
	var script, want string
	for range 300 {
		var word string
		for range 1 + random.IntN(4) {
			word += pieces[random.IntN(len(pieces))]
		}
		script += "printf '<%s>\\n' " + wrap(quoteForUnix(word), 200, plain)[0] + "\n"
		want += "<" + word + ">\n"
	}
	for _, shell := range []string{"sh", "bash", "zsh", "fish"} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			cmd := exec.Command(shell, "-c", script)
			cmd.Dir = t.TempDir()
			cmd.Env = append(cmd.Environ(), "HOME="+cmd.Dir, "LC_ALL=C.UTF-8")
			if got, err := cmd.CombinedOutput(); err != nil || string(got) != want {
				t.Errorf("%v; it printed\n%q\nwant\n%q", err, got, want)
			}
		})
	}
}

func TestWindowsGetsItsOwnQuotes(t *testing.T) {
	for word, want := range map[string]string{
		`C:\Music\a.toml`: `C:\Music\a.toml`, "it's": `"it's"`, "a&b": `"a&b"`, "it's $5": `'it''s $5'`, "-a.b": `"-a.b"`,
	} {
		if got := quoteForWindows(word); got != want {
			t.Errorf("%s is quoted as %s, want %s", word, got, want)
		}
	}
}
