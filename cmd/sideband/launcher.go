package main

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/browser"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/ui/web"
)

const desktopPatience = 3 * time.Second

// tellLauncherOfFailures covers a command's own errors, and those of the config file, which its root reads.
func tellLauncherOfFailures(cmd *cobra.Command) {
	tell := func(err error) error {
		if err != nil {
			tellLauncher(cmd.Flags(), err.Error())
		}
		return err
	}
	run := cmd.RunE
	cmd.PersistentPreRunE = func(_ *cobra.Command, args []string) error { return tell(cmd.Root().PersistentPreRunE(cmd, args)) }
	cmd.RunE = func(_ *cobra.Command, args []string) error { return tell(run(cmd, args)) }
}

// tellLauncher shows a failure on the desktop, if it can, to a player who has clicked a launcher and so sees no terminal.
func tellLauncher(flags *pflag.FlagSet, message string) {
	if reuse, _ := flags.GetBool("reuse"); !reuse || isTerminal(os.Stderr) {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), desktopPatience)
	defer cancel()
	firstLine, _, _ := strings.Cut(message, "\n")
	markup := strings.NewReplacer("&", "&amp;", "<", "&lt;", `\`, `\\`).Replace(text.Printable(firstLine))
	_ = exec.CommandContext(ctx, "notify-send", "--", "Sideband", markup).Run()
}

// reuseRunning opens the editor of an earlier --reuse, and reports whether there is one.
// If there is none, this run is the one that later ones find, until release.
func (f *editorFlags) reuseRunning(ctx context.Context) (found bool, err error) {
	if !f.reuse {
		return false, nil
	}
	folder, err := editorFolder()
	var link string
	if err == nil {
		f.instance, link, err = web.ClaimInstance(ctx, folder)
	}
	if err != nil || f.instance != nil {
		return false, err
	}
	say("Sideband is already playing.")
	if f.noOpen {
		say("Editor: %s", link)
	} else if err := browser.Open(link); err != nil {
		say("%s", openByHand(err, link))
		tellLauncher(f.all, openByHand(err, link))
	}
	return true, nil
}

func (f *editorFlags) release() {
	if f.instance != nil {
		f.instance.Close()
	}
}
