package port

import (
	"fmt"
	"unsafe"

	"golang.org/x/sys/windows"
)

// These are from mmsystem.h and mmddk.h.
const (
	callbackFunction = 0x30000
	mimClose         = 0x3C2
	mimData          = 0x3C3
	mimLongData      = 0x3C4
	mimLongError     = 0x3C6

	drvQueryDeviceInterface     = 0x80C
	drvQueryDeviceInterfaceSize = 0x80D

	mmsyserrAllocated = 4
	mmsyserrNoMem     = 7
)

var (
	winmm            = windows.NewLazySystemDLL("winmm.dll")
	midiInGetNumDevs = winmm.NewProc("midiInGetNumDevs")
	midiInGetDevCaps = winmm.NewProc("midiInGetDevCapsW")
	midiInMessage    = winmm.NewProc("midiInMessage")
	midiInOpen       = winmm.NewProc("midiInOpen")
	midiInStart      = winmm.NewProc("midiInStart")
	midiInStop       = winmm.NewProc("midiInStop")
	midiInClose      = winmm.NewProc("midiInClose")
)

// inputCaps is MIDIINCAPSW.
type inputCaps struct {
	_    [2]uint16 // the maker and the product
	_    uint32    // the driver's version
	name [32]uint16
	_    uint32 // reserved
}

// An inputHandle is an HMIDIIN.
type inputHandle uintptr

// inputDevices returns the inputs in Windows's order. One that does not answer has no name.
func inputDevices() []device {
	count, _, _ := midiInGetNumDevs.Call()
	devices := make([]device, uint32(count))
	for i := range devices {
		var caps inputCaps
		result, _, _ := midiInGetDevCaps.Call(uintptr(i), uintptr(unsafe.Pointer(&caps)), unsafe.Sizeof(caps))
		if winmmError(result) == nil {
			devices[i] = device{name: windows.UTF16ToString(caps.name[:]), id: interfacePath(i)}
		}
	}
	return devices
}

// interfacePath names the hardware behind an input. A program's port has none.
func interfacePath(index int) string {
	const maxBytes = 4096
	var bytes uint32
	result, _, _ := midiInMessage.Call(uintptr(index), drvQueryDeviceInterfaceSize, uintptr(unsafe.Pointer(&bytes)), 0)
	if winmmError(result) != nil || bytes == 0 || bytes > maxBytes {
		return ""
	}
	path := make([]uint16, bytes/2+1)
	result, _, _ = midiInMessage.Call(uintptr(index), drvQueryDeviceInterface, uintptr(unsafe.Pointer(&path[0])), uintptr(bytes))
	if winmmError(result) != nil {
		return ""
	}
	return windows.UTF16ToString(path)
}

func openInput(index int, callback, key uintptr) (inputHandle, error) {
	var handle inputHandle
	result, _, _ := midiInOpen.Call(uintptr(unsafe.Pointer(&handle)), uintptr(index), callback, key, callbackFunction)
	return handle, winmmError(result)
}

func (h inputHandle) start() error {
	result, _, _ := midiInStart.Call(uintptr(h))
	return winmmError(result)
}

// close ignores errors, which only say that the device has gone.
func (h inputHandle) close() {
	_, _, _ = midiInStop.Call(uintptr(h))
	_, _, _ = midiInClose.Call(uintptr(h))
}

func winmmError(result uintptr) error {
	switch code := uint32(result); code {
	case 0:
		return nil
	case mmsyserrAllocated, mmsyserrNoMem: // drivers give either for a port that is taken
		return errBusy
	default:
		return fmt.Errorf("the system's MIDI service refused, with error %d", code)
	}
}
