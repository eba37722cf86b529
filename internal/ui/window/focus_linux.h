// The keyboard's focus, which an XEmbed socket would pass to a plug, but a plain window does not.
#pragma once

// focus_follow_clicks gives the page the keyboard when it is clicked. The host takes it back when its own window is.
void focus_follow_clicks(void *plug, void *page);
