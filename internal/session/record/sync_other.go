//go:build !linux

package record

import "os"

func syncData(file *os.File) error { return file.Sync() }
