usbkbd plug
start_sideband
eventually wired "Test Keys"
usbkbd send 90 45 64
record held
usbkbd send 80 45 00
record lifted
stop_sideband
