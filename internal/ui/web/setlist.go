package web

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

var entryKeys = stageKeysOf(protocol.OwnerEntry, stagefile.EntryKeys(), "sound", "backing")

func addSetList(r *router, s *session.Session) {
	entryKeys.declare(r, "Entry")
	r.owners[protocol.OwnerEntry] = entryFields{}
	onCostlyTopic(r, protocol.SetListTopic,
		func(_ *client, state session.State) int64 { return state.Revision },
		func(_ *client, state session.State) protocol.SetList { return shownSetList(state) })
	onTopic(r, protocol.EntryTopic, func(_ *client, state session.State) protocol.PresentEntry { return presentEntry(state) })
	addEntryCommands(r, s)

	onCommand(r, protocol.ListSetLists, aside, func(*client, protocol.None) ([]protocol.OfferedFile, error) {
		return offeredFiles(s.SetListFiles()), nil
	})
	onAction(r, protocol.OpenSetList, inTurn, func(_ *client, file protocol.OfferedFile) error {
		path, err := offeredPath(s.SetListFiles(), file.ID)
		if err != nil {
			return err
		}
		return s.OpenSetList(path)
	})
	onAction(r, protocol.CloseSetList, inTurn, func(*client, protocol.None) error { return s.CloseSetList() })
	onCommand(r, protocol.SaveSetList, inTurn, func(_ *client, save protocol.SetListSave) (doubt protocol.SetListSaveDoubt, err error) {
		doubt.Question, err = s.SaveSetList(save.Name, save.Replace)
		return doubt, err
	})
}

func addEntryCommands(r *router, s *session.Session) {
	onAction(r, protocol.AddEntry, inTurn, func(_ *client, entry protocol.NewEntry) error {
		if entry.Sound == "" {
			_, err := s.AddEntryOf(s.State().Current)
			return err
		}
		return withListedSound(entry.Sound, func(name string) error {
			_, err := s.AddEntry(name, entry.Title)
			return err
		})
	})
	onAction(r, protocol.GoToEntry, inTurn, func(_ *client, entry protocol.NamedEntry) error { return s.GoToEntry(entry.Name) })
	onAction(r, protocol.StepSetList, inTurn, func(_ *client, step protocol.SetListStep) error {
		action := engine.PreviousEntry
		if step.Forward {
			action = engine.NextEntry
		}
		s.Act(action)
		return nil
	})
	onAction(r, protocol.MoveEntry, inTurn, func(_ *client, move protocol.EntryMove) error { return s.MoveEntry(move.Name, move.To) })
	onAction(r, protocol.RemoveEntry, inTurn, func(_ *client, entry protocol.NamedEntry) error { return s.RemoveEntry(entry.Name) })
	onAction(r, protocol.RenameEntry, inTurn, func(_ *client, entry protocol.EntryWithText) error { return s.RenameEntry(entry.Name, entry.Text) })
	onAction(r, protocol.SetEntrySound, inTurn, func(_ *client, entry protocol.EntryWithText) error {
		return withListedSound(entry.Text, func(name string) error { return s.SetEntrySound(entry.Name, name) })
	})
}

func shownSetList(state session.State) protocol.SetList {
	list := protocol.SetList{Name: state.SetList.Name, Edited: state.SetListEdited}
	for i, sound := range state.EntrySounds() {
		entry := state.SetList.Entries[i]
		list.Entries = append(list.Entries, protocol.ListedEntry{
			Name: entry.Name, Sound: sound.Name, SoundEdited: sound.Edited, Song: offeredSong(entry.Song).Name,
		})
	}
	return list
}

func presentEntry(state session.State) protocol.PresentEntry {
	position := state.EntryPlaying()
	entry, ok := state.Entry(position)
	if !ok {
		return protocol.PresentEntry{}
	}
	written := entry.Written()
	saved := written
	if i := slices.IndexFunc(state.SavedSetList.Entries, func(e stagefile.Entry) bool { return e.Name == entry.Name }); i >= 0 {
		saved = state.SavedSetList.Entries[i]
	}
	fields := entryKeys.fields(protocol.Owner{Kind: protocol.OwnerEntry, Name: entry.Name}, written.Text, saved.Text)
	entryKeys.showSources(state, 0, fields)
	return protocol.PresentEntry{Position: position, Playing: state.IsOnSetList(), Name: entry.Name, Note: entry.Note, Fields: fields}
}

// entryFields works the keys of the set list's entries.
type entryFields struct{}

func (entryFields) set(c *client, settings protocol.Settings) error {
	if err := entryKeys.check(settings.Values...); err != nil {
		return err
	}
	return c.session.DragEntry(settings.Owner.Name, c.dragName(settings.Drag), settings.Values...)
}

func (entryFields) step(c *client, field protocol.FieldSteps) error {
	return c.session.StepEntry(field.Owner.Name, field.Key, boundedSteps(field))
}

func (f entryFields) reset(c *client, field protocol.FieldAddress) error {
	return f.set(c, protocol.Settings{Owner: field.Owner, Values: []string{field.Key + "="}})
}
