package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

// addCompletion gives cobra's own commands their examples, and lets a shell
// complete a sound's name wherever one goes.
func addCompletion(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range visibleCommands(root) {
		switch path := cmd.CommandPath(); {
		case cmd.Name() == "help":
			cmd.Example = "  sideband help render"
		case cmd.Name() == "completion":
			cmd.Long = "Print a script that completes commands, flags and the names of sounds in bash, zsh, fish or powershell."
			cmd.Use, cmd.Example = "completion SHELL", "  sideband completion bash > sideband.bash"
		case isShell(cmd):
			cmd.Example = "  " + path + " > sideband." + cmd.Name()
		case strings.Contains(cmd.Use, "..."):
			cmd.ValidArgsFunction = completePatch
		case takesPatch(cmd):
			cmd.ValidArgsFunction = completeOnePatch
		}
		// These fail only where the command lacks the flag.
		_ = cmd.RegisterFlagCompletionFunc("patch", completePatch)
		_ = cmd.RegisterFlagCompletionFunc("part", completePart)
		_ = cmd.RegisterFlagCompletionFunc("controller", completeController)
		_ = cmd.RegisterFlagCompletionFunc("scale", completeScale)
	}
}

// visibleCommands returns cmd and all below it that --help lists.
func visibleCommands(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, child := range cmd.Commands() {
		if !child.Hidden {
			all = append(all, visibleCommands(child)...)
		}
	}
	return all
}

func isShell(cmd *cobra.Command) bool { return cmd.HasParent() && cmd.Parent().Name() == "completion" }

func takesPatch(cmd *cobra.Command) bool {
	words := strings.Fields(cmd.Use)
	return len(words) > 1 && strings.Contains(words[1], "SOUND") || cmd.CommandPath() == "sideband patches show"
}

// completePatch offers names. Where none fits, the shell goes on to files.
func completePatch(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, entry := range library.List() {
		names = append(names, entry.Name)
	}
	return startingWith(typed, names), cobra.ShellCompDirectiveDefault
}

func completeScale(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, temperament := range tuning.Temperaments() {
		names = append(names, temperament.Name)
	}
	return startingWith(typed, names), cobra.ShellCompDirectiveDefault
}

func completeController(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return startingWith(typed, performance.ProfileNames()), cobra.ShellCompDirectiveDefault
}

func startingWith(typed string, names []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, typed) || text.Printable(name) != name })
}

func completeOnePatch(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return completePatch(cmd, args, typed)
}

func completePart(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	channel, name, ok := strings.Cut(typed, "=")
	if !ok {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	names, directive := completePatch(cmd, args, name)
	for i := range names {
		names[i] = channel + "=" + names[i]
	}
	return names, directive
}
