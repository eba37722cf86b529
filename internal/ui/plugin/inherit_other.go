//go:build !unix

package plugin

import "os"

// Inherit returns files that refuse every use, since no plugin runs here.
func Inherit() (socket, memory *os.File) { return nil, nil }
