start_sideband
usbkbd plug
eventually wired "Test Keys"
usbkbd send B0 40 7F 90 45 64 80 45 00
second 90 4C 64
record both
usbkbd unplug
eventually logged disconnected
record unplugged
second 80 4C 00
usbkbd plug
eventually wired "Test Keys"
usbkbd send 90 51 64
record replugged
usbkbd send 80 51 00
record lifted
stop_sideband
