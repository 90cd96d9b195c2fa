// Package packed reads a compressed file, or a member of a ZIP archive, as if it
// lay unpacked on the disk. Nothing is written: the start is kept in memory, and
// the rest is unpacked again for each pass over it.
package packed

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"
	"github.com/ulikunitz/xz"

	"fleetlife/ingest/internal/sheet"
)

// keptBytes holds all but the longest logbooks, which then are unpacked only once.
const keptBytes = 32 << 20

// A File is the unpacked content. Its errors are of type *sheet.Fault.
type File struct {
	// Format names the compression.
	Format string
	Size   int64

	unpack func() (io.Reader, error)
	start  []byte

	mutex  sync.Mutex
	stream io.Reader
	at     int64
}

// Method names the compression that a file's first bytes show, or is "".
func Method(head string) string {
	switch {
	case strings.HasPrefix(head, "\x1F\x8B"):
		return "gzip"
	case strings.HasPrefix(head, "\xFD7zXZ\x00"):
		return "xz"
	}
	return ""
}

// Open unpacks a file that is compressed by a Method.
func Open(method string, file io.ReaderAt, size int64) (*File, error) {
	if method == "xz" && !hasXZFooter(file, size) {
		return nil, sheet.Damaged(method)
	}
	return New(method, func() (io.Reader, error) {
		compressed := bufio.NewReaderSize(io.NewSectionReader(file, 0, size), 64<<10)
		if method == "gzip" {
			return gzip.NewReader(compressed)
		}
		if err := checkDictionary(compressed); err != nil {
			return nil, err
		}
		return xz.NewReader(compressed)
	})
}

// hasXZFooter notices a file that is cut off between two blocks, which the decoder
// takes for its end.
func hasXZFooter(file io.ReaderAt, size int64) bool {
	tail := make([]byte, min(size, 4096))
	n, _ := file.ReadAt(tail, size-int64(len(tail)))
	return bytes.HasSuffix(bytes.TrimRight(tail[:n], "\x00"), []byte("YZ"))
}

// checkDictionary refuses an .xz file whose first block asks for more memory than
// the strongest preset does by far, since the decoder sets it aside unchecked.
func checkDictionary(compressed *bufio.Reader) error {
	const (
		streamHeader = 12
		mostBits     = 32 // stand for 256 MiB; xz -9 takes 64 MiB
	)
	head, _ := compressed.Peek(streamHeader + 32)
	_, filter, found := bytes.Cut(head[min(len(head), streamHeader+2):], []byte("\x21\x01")) // LZMA2, and its one property
	if found && len(filter) > 0 && filter[0] > mostBits {
		return &sheet.Fault{Key: "wrong_format.archive_method", Detail: "xz"}
	}
	return nil
}

// New reads the content to its end, which checks its size and its checksum before
// any row is believed. Each call of unpack starts it anew.
func New(format string, unpack func() (io.Reader, error)) (*File, error) {
	return newKeeping(keptBytes, format, unpack)
}

func newKeeping(kept int64, format string, unpack func() (io.Reader, error)) (*File, error) {
	f := &File{Format: format, unpack: unpack}
	stream, err := unpack()
	if err != nil {
		return nil, f.fault(err)
	}
	if f.start, err = io.ReadAll(io.LimitReader(stream, kept)); err != nil {
		return nil, f.fault(err)
	}
	if f.Size = int64(len(f.start)); f.Size < kept {
		return f, nil
	}
	rest, err := io.Copy(io.Discard, io.LimitReader(stream, sheet.MaxUnpacked+1-kept))
	if f.Size += rest; err != nil {
		return nil, f.fault(err)
	} else if f.Size > sheet.MaxUnpacked {
		return nil, sheet.TooLarge()
	}
	return f, nil
}

// ReadAt is quick for a reader that moves forward. To go back, it starts again.
func (f *File) ReadAt(p []byte, at int64) (n int, err error) {
	if at < 0 {
		return 0, sheet.Damaged(f.Format)
	}
	if at < int64(len(f.start)) {
		n = copy(p, f.start[at:])
	}
	if wanted := min(int64(len(p)), f.Size-at); int64(n) < wanted {
		if err := f.readOn(p[n:wanted], at+int64(n)); err != nil {
			return n, f.fault(err)
		}
		n = int(wanted)
	}
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

func (f *File) readOn(p []byte, at int64) (err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.stream == nil || at < f.at {
		f.at = 0
		f.stream, err = f.unpack()
	}
	if err == nil {
		_, err = io.CopyN(io.Discard, f.stream, at-f.at)
	}
	if err == nil {
		_, err = io.ReadFull(f.stream, p)
	}
	if f.at = at + int64(len(p)); err != nil {
		f.stream = nil
	}
	return err
}

func (f *File) fault(err error) error {
	if fault, ok := errors.AsType[*sheet.Fault](err); ok {
		return fault
	}
	return sheet.Damaged(f.Format)
}
