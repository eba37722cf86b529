# Mends a copy of the framework's DistrhoPluginCLAP.cpp, as it is in Debian 12.

# It ignores a reset, so notes hang, and it does not ask whether the host is exporting. clap_mends.h does both.
s/^    void deactivate\(\)$/    void *getPlugin() const { return fPlugin.getInstancePointer(); }\n\n&/
/^static .* clap_plugin_reset\(/,/^\}/c\
#include "mends/clap_mends.h"
s/^    if \(std::strcmp\(id, CLAP_EXT_PARAMS\) == 0\)$/    if (std::strcmp(id, renderExtensionID) == 0)\n        return \&renderExtension;\n&/
