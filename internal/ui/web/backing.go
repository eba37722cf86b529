package web

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// maxSongUploadBytes is many times the size of the longest song that is sold as MIDI.
const maxSongUploadBytes = 8 << 20

var (
	backingGain = param.Number(0, "gain", param.Scale{Unit: "dB", Step: 0.5}, -performance.MaxGainDB, performance.MaxGainDB, "0", "Level of every backing song")
	backingKeys = stageKeys{protocol.OwnerBacking, []param.Param{backingGain}}
)

func addBacking(r *router, s *session.Session) {
	backingKeys.declare(r, "Backing")
	r.owners[protocol.OwnerBacking] = backingFields{}
	onTopic(r, protocol.BackingTopic, func(_ *client, state session.State) protocol.BackingSong {
		return shownBacking(state, s.BackingLevel())
	})
	for name, action := range map[protocol.Command[protocol.None, protocol.None]]engine.Action{
		protocol.PlayBacking: engine.PlayBacking, protocol.RewindBacking: engine.RewindBacking, protocol.LoopBacking: engine.LoopBacking,
	} {
		onAction(r, name, inTurn, func(*client, protocol.None) error {
			s.Act(action)
			return nil
		})
	}
	onCommand(r, protocol.ListSongs, aside, func(*client, protocol.None) ([]protocol.OfferedFile, error) {
		return offeredFiles(s.SongFiles()), nil
	})
	onUpload(r, protocol.ImportSong, maxSongUploadBytes, func(_ context.Context, fileName string, contents []byte) (protocol.OfferedFile, error) {
		path, err := s.ImportSong(fileName, contents)
		return offeredFile(path), err
	})
	onAction(r, protocol.ChooseSong, inTurn, chooseSong)
}

func chooseSong(c *client, choice protocol.SongChoice) (err error) {
	path := ""
	if choice.ID != "" {
		if path, err = offeredPath(c.session.SongFiles(), choice.ID); err != nil {
			return err
		}
	}
	if choice.Entry == "" {
		return c.session.SetSong(path)
	}
	return c.session.SetEntrySong(choice.Entry, path)
}

func offeredSong(song *performance.Song) protocol.OfferedFile {
	if song == nil {
		return protocol.OfferedFile{}
	}
	return offeredFile(song.Path)
}

func shownBacking(state session.State, levelDB float64) protocol.BackingSong {
	state.Status.Entry = state.EntryPlaying()
	song, status := state.BackingSong(), state.Status.Backing
	level := func(string) string { return syntax.FormatNumber(cmp.Or(math.Round(levelDB*100)/100, 0)) }
	shown := protocol.BackingSong{
		OfferedFile: offeredSong(song), Playing: status.Playing, Looping: status.Looping,
		Level: backingKeys.fields(protocol.Owner{Kind: protocol.OwnerBacking}, level, level)[0],
	}
	shown.Level.Sources = profileSources(state, string(engine.BackingGain))
	if song != nil {
		shown.LengthSeconds = int(math.Ceil(song.Seconds()))
		shown.Seconds = min(int(status.Seconds), shown.LengthSeconds)
	}
	return shown
}

// backingFields works the level of the backing songs.
type backingFields struct{}

func (backingFields) set(c *client, settings protocol.Settings) error {
	if err := backingKeys.check(settings.Values...); err != nil {
		return err
	}
	for _, setting := range settings.Values {
		_, typed, _ := strings.Cut(setting, "=")
		if typed = strings.TrimSpace(typed); typed == "" {
			typed = backingGain.Default
		}
		value, err := backingGain.Parse(typed, (*param.Param).Read)
		if err != nil {
			return fmt.Errorf("the level %w", err)
		}
		c.session.SetBackingLevel(value.Number)
	}
	return nil
}

func (backingFields) step(c *client, field protocol.FieldSteps) error {
	c.session.SetBackingLevel(backingGain.Stepped(c.session.BackingLevel(), boundedSteps(field)))
	return nil
}

func (backingFields) reset(c *client, _ protocol.FieldAddress) error {
	c.session.SetBackingLevel(0)
	return nil
}
