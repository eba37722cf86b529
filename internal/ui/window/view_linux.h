// The process's one web view, inside another program's X11 window.
#pragma once

// X11 keeps a coordinate in 16 signed bits.
enum { view_max_pixels = 32767 };

// view_open embeds the view and starts to load url. It returns NULL, or the reason why it could not.
// The view goes only to addresses that begin with root. Only the main thread may call it, after webkit_load.
const char *view_open(unsigned long parent, int width, int height, const char *url, const char *root);

// view_run returns when the parent window has gone, or WebKit's web process has. Only the main thread may call it.
void view_run(void);

// view_resize takes pixels. Any thread may call it, after view_open.
void view_resize(int width, int height);
