package main

import (
	"embed"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

//go:generate go run . write-manual ../../docs/commands.md

//go:embed manual.md.tmpl manual.1.tmpl
var manualTemplates embed.FS

// manualCommand is how the build gets at the commands, which live in package main.
func manualCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "write-manual FILE.md|FILE.1",
		Short:  "Write the command reference as Markdown or as a man page",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			extension := filepath.Ext(args[0])
			if extension != ".md" && extension != ".1" {
				return usagef("the file's name must end in .md or .1")
			}
			page, err := manual(extension)
			if err != nil {
				return err
			}
			return atomicfile.Write(args[0], []byte(page))
		},
	}
}

type manualEntry struct {
	Name, Usage, Summary, Description, Examples string
	Flags                                       []manualFlag
}

type manualFlag struct{ Usage, Help string }

// manual describes every command, in the format of a file extension.
func manual(extension string) (string, error) {
	name := "manual" + extension + ".tmpl"
	page, err := template.New(name).Funcs(template.FuncMap{
		"roff": roff,
		"cell": strings.NewReplacer("|", `\|`).Replace,
	}).ParseFS(manualTemplates, name)
	if err != nil {
		return "", err
	}
	var entries []manualEntry
	root := rootCommand()
	for _, cmd := range visibleCommands(root) {
		if !isShell(cmd) && cmd.Name() != "help" {
			entries = append(entries, describeCommand(cmd))
		}
	}
	play := slices.IndexFunc(entries, func(e manualEntry) bool { return e.Name == "sideband play" })
	entries = slices.Concat(entries[:1], entries[play:play+1], entries[1:play], entries[play+1:])
	var out strings.Builder
	err = page.Execute(&out, struct {
		Version  string
		Commands []manualEntry
	}{version, entries})
	return out.String(), err
}

func describeCommand(cmd *cobra.Command) manualEntry {
	entry := manualEntry{
		Name: cmd.CommandPath(), Usage: strings.TrimSuffix(cmd.UseLine(), " [flags]"),
		Summary: cmd.Short, Description: cmd.Long,
		Examples: strings.ReplaceAll(strings.TrimSpace(cmd.Example), "\n  ", "\n"),
	}
	if entry.Description == "" {
		entry.Description = cmd.Short + "."
	}
	if folder, err := library.UserFolder(); err == nil { // --help names the reader's own
		entry.Description = strings.ReplaceAll(entry.Description, strconv.Quote(folder), "`sideband/patches` in your config folder")
	}
	if cmd.HasParent() { // the root's flags are those of play
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden {
				entry.Flags = append(entry.Flags, describeFlag(flag))
			}
		})
	}
	return entry
}

func describeFlag(flag *pflag.Flag) manualFlag {
	placeholder, help := pflag.UnquoteUsage(flag)
	usage := strings.TrimSpace("--" + flag.Name + " " + placeholder)
	if flag.Shorthand != "" {
		usage = "-" + flag.Shorthand + ", " + usage
	}
	if !slices.Contains([]string{"", "0", "false"}, flag.DefValue) {
		help += " (default " + flag.DefValue + ")"
	}
	return manualFlag{usage, strings.ReplaceAll(help, "\n", " ")}
}

// roff keeps text from being read as requests, and its dashes fit for copying.
func roff(plain string) string {
	escaped := strings.NewReplacer(`\`, `\e`, "-", `\-`, "`", "", "'", `\(aq`, "\n.", "\n\\&.").Replace("\n" + plain)
	return escaped[1:]
}
