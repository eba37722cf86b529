//go:build !linux

package audioout

// On macOS and Windows, PortAudio's thread already has a raised priority.

func threadID() int64 { return 0 }

func raisePriority(int64) {}
