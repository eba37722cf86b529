// What the mended framework tells the plugin, whose address it has. Any thread may call these.
#pragma once

namespace sideband {

void setOffline(void *plugin, bool isOffline);
void askForReset(void *plugin);

} // namespace sideband
