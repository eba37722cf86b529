//go:build !linux || !cgo

package window

import "errors"

var errUnsupported = errors.New("this build of Sideband cannot show the editor in a plugin's window")

// Serve fails, since a window needs Linux and cgo.
func Serve() error { return errUnsupported }
