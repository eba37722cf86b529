package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const (
	maxUploads       = 4
	maxFileNameBytes = 1024
	// uploadTimeout is how long a file may take to arrive. What is then done with it has no limit.
	uploadTimeout = 2 * time.Minute
)

func (s *Server) serveUpload(w http.ResponseWriter, r *http.Request, name string) {
	upload, known := s.router.uploads[name]
	fileName := r.URL.Query().Get("file")
	switch {
	case !known:
		answerUpload(w, http.StatusNotFound, nil, errors.New("the editor takes no such file"))
		return
	case len(fileName) > maxFileNameBytes:
		answerUpload(w, http.StatusBadRequest, nil, errors.New("the file's name is too long"))
		return
	case r.ContentLength > upload.maxBytes:
		answerUpload(w, http.StatusRequestEntityTooLarge, nil, tooLarge(upload.maxBytes))
		return
	}
	select {
	case s.uploads <- struct{}{}:
		defer func() { <-s.uploads }()
	default:
		answerUpload(w, http.StatusTooManyRequests, nil, errors.New("other files are still being read; try again when they are done"))
		return
	}

	// Neither deadline can fail to be set on a connection of net/http's own.
	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Now().Add(uploadTimeout))
	_ = connection.SetWriteDeadline(time.Time{})
	contents, err := io.ReadAll(http.MaxBytesReader(w, r.Body, upload.maxBytes))
	if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
		answerUpload(w, http.StatusRequestEntityTooLarge, nil, tooLarge(upload.maxBytes))
		return
	} else if err != nil {
		answerUpload(w, http.StatusBadRequest, nil, errors.New("the file did not arrive whole; try again"))
		return
	}
	_ = connection.SetReadDeadline(time.Time{}) // or it would end the request's context

	result, err := recovering(name, func() (json.RawMessage, error) { return upload.run(r.Context(), fileName, contents) })
	answerUpload(w, http.StatusOK, result, err)
}

func tooLarge(maxBytes int64) error {
	if maxBytes < 1<<20 {
		return fmt.Errorf("the file is too large; the most is %d kB", maxBytes>>10)
	}
	return fmt.Errorf("the file is too large; the most is %d MB", maxBytes>>20)
}

func answerUpload(w http.ResponseWriter, status int, result json.RawMessage, err error) {
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(requestTimeout))
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(answerTo(0, result, err)) // a browser that has gone needs no answer
}

func answerTo(id int, result json.RawMessage, err error) protocol.Message {
	if err != nil {
		return protocol.Message{ID: id, Error: err.Error()}
	}
	return protocol.Message{ID: id, Result: result}
}
