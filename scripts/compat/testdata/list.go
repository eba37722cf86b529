// The compatibility check builds this file into the release's cmd/sideband,
// which then prints its commands and flags as JSON, hidden ones included.
package main

import (
	"encoding/json"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

type listedCommand struct {
	Words []string
	Flags []listedFlag
}

type listedFlag struct {
	Spelling   string
	TakesValue bool
}

func init() {
	if err := json.NewEncoder(os.Stdout).Encode(listCommands(rootCommand())); err != nil {
		panic(err)
	}
	os.Exit(0)
}

func listCommands(cmd *cobra.Command) []listedCommand {
	cmd.InitDefaultHelpFlag() // this also adds the flags that it inherits
	cmd.InitDefaultVersionFlag()
	own := listedCommand{Words: strings.Fields(cmd.CommandPath())[1:]}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		takesValue := flag.NoOptDefVal == ""
		own.Flags = append(own.Flags, listedFlag{"--" + flag.Name, takesValue})
		if flag.Shorthand != "" {
			own.Flags = append(own.Flags, listedFlag{"-" + flag.Shorthand, takesValue})
		}
	})
	all := []listedCommand{own}
	for _, child := range cmd.Commands() {
		all = append(all, listCommands(child)...)
	}
	return all
}
