package main

import (
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
)

// An outputValue is a flag that names files to write.
type outputValue struct {
	pflag.Value
	paths func() []string
}

func outputFile(path *string, placeholder string) pflag.Value {
	return outputValue{word(path, placeholder), func() []string { return []string{*path} }}
}

func outputFiles(paths *[]string, placeholder string) pflag.Value {
	return outputValue{words(paths, placeholder), func() []string { return *paths }}
}

// guardInputs keeps the command from writing over anything that it reads.
func guardInputs(flags *pflag.FlagSet) {
	outputs := []string{overwrite.Stdout}
	flags.Visit(func(flag *pflag.Flag) {
		if output, ok := flag.Value.(outputValue); ok {
			outputs = append(outputs, output.paths()...)
		}
	})
	overwrite.Guard(outputs...)
}
