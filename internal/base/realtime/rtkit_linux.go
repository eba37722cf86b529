//go:build cgo

package realtime

import (
	"context"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	realtimeKit         = "org.freedesktop.RealtimeKit1"
	realtimeKitPath     = "/org/freedesktop/RealtimeKit1"
	realtimeKitPatience = time.Second
)

// askRealtimeKit turns to the service that gives out real-time priority on desktops,
// where users may not take it themselves.
func askRealtimeKit(thread int, level uint32) error {
	ctx, cancel := context.WithTimeout(context.Background(), realtimeKitPatience)
	defer cancel()
	bus, err := dbus.ConnectSystemBus(dbus.WithContext(ctx))
	if err != nil {
		return err
	}
	defer bus.Close()
	return bus.Object(realtimeKit, realtimeKitPath).
		CallWithContext(ctx, realtimeKit+".MakeThreadRealtime", 0, uint64(thread), level).Err
}
