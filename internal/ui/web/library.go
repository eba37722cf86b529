package web

import (
	"context"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func addLibrary(r *router, s *session.Session) {
	addLibrarySearch(r, s)
	addSaving(r, s)
	onAction(r, protocol.TrySound, inTurn, func(_ *client, a protocol.SoundChoice) error { return s.ChooseSound(keyOfSound(a.ID)) })
	onAction(r, protocol.NewSound, inTurn, func(_ *client, a protocol.SoundTemplate) error {
		return s.OpenTemplate(session.Template(a.Template))
	})
	onAction(r, protocol.SetFavourite, inTurn, func(_ *client, a protocol.FavouriteChoice) error {
		sound := s.Catalog().Recent().Sound(keyOfSound(a.ID).Name)
		if sound == nil {
			return session.ErrNoSound
		}
		return s.Catalog().SetFavourite(sound.Name, a.IsFavourite)
	})
	addSoundFiles(r, s)
}

func addSoundFiles(r *router, s *session.Session) {
	onCommand(r, protocol.DuplicateSound, inTurn, func(_ *client, a protocol.SoundChoice) (protocol.SoundFile, error) {
		name, err := s.Duplicate(keyOfSound(a.ID))
		return soundFile(name, ""), err
	})
	onCommand(r, protocol.RenameSound, inTurn, func(_ *client, a protocol.SoundRenaming) (protocol.SoundFile, error) {
		name, remark, err := s.Rename(keyOfSound(a.ID), a.Title)
		return soundFile(name, remark), err
	})
	onCommand(r, protocol.DeleteSound, inTurn, func(_ *client, a protocol.SoundDeleting) (protocol.SoundDeletion, error) {
		deletion, err := s.Delete(keyOfSound(a.ID), a.Confirmed)
		return protocol.SoundDeletion(deletion), err
	})
	onCommand(r, protocol.UndeleteSound, inTurn, func(_ *client, a protocol.SoundDeletion) (protocol.SoundFile, error) {
		name, err := s.Undelete(a.Receipt)
		return soundFile(name, ""), err
	})
	onCommand(r, protocol.ExportSound, inTurn, func(_ *client, a protocol.SoundChoice) (protocol.ExportedSound, error) {
		export, err := s.Export(keyOfSound(a.ID))
		return protocol.ExportedSound(export), err
	})
	onUpload(r, protocol.ImportSound, stagefile.MaxFileBytes, func(_ context.Context, fileName string, contents []byte) (protocol.SoundFile, error) {
		name, err := s.Import(fileName, contents)
		return soundFile(name, ""), err
	})
}

func soundFile(name, remark string) protocol.SoundFile {
	return protocol.SoundFile{SoundChoice: protocol.SoundChoice{ID: idOfSound(catalog.Key{Name: name})}, Name: name, Remark: remark}
}
