package web

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"embed"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
)

//go:embed built
var built embed.FS

// contentTypes are not asked of the system, whose table may be wrong: some Windows registries call a script plain text.
var contentTypes = map[string]string{
	".html":  "text/html; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".css":   "text/css; charset=utf-8",
	".svg":   "image/svg+xml",
	".woff2": "font/woff2",
}

// A pageFile is one of the built page's files.
type pageFile struct{ plain, gzipped []byte }

// pageFiles are compressed when the first is asked for.
var pageFiles = sync.OnceValue(func() map[string]pageFile {
	files := map[string]pageFile{}
	entries, _ := built.ReadDir("built") // what is embedded can be read
	for _, entry := range entries {
		plain, _ := built.ReadFile("built/" + entry.Name())
		var gzipped bytes.Buffer
		compressor := gzip.NewWriter(&gzipped)
		_, _ = compressor.Write(plain)
		_ = compressor.Close()
		files[entry.Name()] = pageFile{plain, gzipped.Bytes()}
	}
	return files
})

func serveFile(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	file, found := pageFiles()[name]
	if !found {
		http.Error(w, "The editor has no such page.", http.StatusNotFound)
		return
	}
	contents := file.plain
	if acceptsGzip(r) && len(file.gzipped) < len(file.plain) {
		contents = file.gzipped
		w.Header().Set("Content-Encoding", "gzip")
	}
	w.Header().Set("Content-Type", cmp.Or(contentTypes[path.Ext(name)], "application/octet-stream"))
	w.Header().Set("Content-Length", strconv.Itoa(len(contents)))
	_, _ = w.Write(contents) // a browser that has gone needs no answer
}

func acceptsGzip(r *http.Request) bool {
	for accepted := range strings.SplitSeq(strings.ReplaceAll(r.Header.Get("Accept-Encoding"), " ", ""), ",") {
		if encoding, weight, isWeighted := strings.Cut(accepted, ";q="); encoding == "gzip" {
			return !isWeighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}
