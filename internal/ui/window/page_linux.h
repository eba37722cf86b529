// What the editor's page may do in WebKit: where it may go, and how it saves a file.
#pragma once

// page_new returns a WebKitWebView that keeps nothing on disk, and goes only to addresses that begin with root.
// It keeps root.
void *page_new(const char *root);
