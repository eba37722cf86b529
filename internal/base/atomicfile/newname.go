package atomicfile

import "os"

// Move gives a file a path that nothing has, and fails with fs.ErrExist if something has.
func Move(from, to string) error {
	// A rename replaces whatever is there, so the name is first taken.
	if err := takeName(to, 0o666); err != nil {
		return err
	}
	err := os.Rename(from, to)
	if err != nil {
		_ = os.Remove(to)
	}
	return err
}

// WritePrivate replaces path with a file that no other user can read.
func WritePrivate(path string, data []byte) error {
	_ = os.Remove(path)
	if err := takeName(path, 0o600); err != nil {
		return err
	}
	return Revise(path, data) // which keeps the permissions
}

// takeName makes an empty file where there is none.
func takeName(path string, permissions os.FileMode) error {
	empty, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	return empty.Close()
}
