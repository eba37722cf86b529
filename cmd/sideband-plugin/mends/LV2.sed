# Mends the LV2 description that the framework writes.

# Two properties are MOD Audio's, which lv2_validate does not know.
/^ *mod:(brand|label) /d

# The host sets this port while it exports.
s/^( *)lv2:symbol "offline" ;$/&\n\1lv2:designation lv2:freeWheeling ;\n\1lv2:portProperty <http:\/\/lv2plug.in\/ns\/ext\/port-props#notOnGUI> ;/
