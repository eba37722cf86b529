package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/performance/scene"
	"github.com/sideband-synth/sideband/internal/session"
)

const defaultScene = "organ"

type demoFlags struct {
	sound  soundFlags
	device deviceFlags
	file   fileFlags
}

func demoCommand() *cobra.Command {
	f := &demoFlags{device: deviceFlags{onlyParts: true}, file: fileFlags{tailSeconds: songTailSeconds}}
	cmd := &cobra.Command{
		Use:   "demo [NAME]",
		Short: "Play a built-in scene, or render it with -o",
		Long: "Play a built-in scene, or render it with -o. The default is " + defaultScene + ".\n" +
			"Scenes: " + strings.Join(scene.Names(), ", ") + ".",
		Example: `  sideband demo
  sideband demo organ -o organ.wav`,
		Args:      atMostOne("scene"),
		ValidArgs: scene.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd.Flags(), cmp.Or(optional(args), defaultScene))
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.file.add(flags)
	f.device.add(flags)
	f.sound.addEngine(flags)
	return cmd
}

func (f *demoFlags) run(flags *pflag.FlagSet, name string) error {
	if !slices.Contains(scene.Names(), strings.ToLower(name)) {
		return usagef("no scene is named %q; choose from %s", name, strings.Join(scene.Names(), ", "))
	}
	piece, err := scene.Load(strings.ToLower(name))
	if err != nil {
		return err
	}
	parts, err := f.sound.loadScene(piece.Parts)
	if err != nil {
		return err
	}
	if f.file.path != "" {
		return f.file.write(untilSignal(exitFailure), f.sound.engineConfig(parts), piece.Events)
	}
	if flags.Changed("bits") {
		return usagef("--bits goes with -o")
	}
	say("Scene:  %s (%.0f s)", piece.Description, piece.Seconds())
	config := session.Config{Performance: parts, Song: piece.Events, MIDI: []string{"none"}}
	config.Origins = session.Origins{Tuning: f.sound.tuning(), Version: version} // a demo keeps no setting
	return f.device.play(untilSignal(0), config, f.sound.rate)
}
