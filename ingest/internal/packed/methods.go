package packed

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/mikelolasagasti/xz"

	"fleetlife/ingest/internal/sheet"
)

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

// Open unpacks a file that is compressed by a Method. Its error is a *sheet.Fault.
func Open(method string, file io.ReaderAt, size int64) (*File, error) {
	open := openXZ
	if method == "gzip" {
		open = openGzip
	}
	content, err := open(bufio.NewReaderSize(io.NewSectionReader(file, 0, size), 64<<10))
	if err != nil {
		return nil, fault(method, err)
	}
	return New(method, content)
}

// A gzipReader reads a file's members in turn. Like gzip itself it passes over the
// zeros with which tape and transfer programs fill the last block.
type gzipReader struct {
	member     *gzip.Reader
	compressed *bufio.Reader
}

func openGzip(compressed *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(compressed)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return gzipReader{member, compressed}, nil
}

func (r gzipReader) Read(p []byte) (int, error) {
	n, err := r.member.Read(p)
	if err != io.EOF {
		return n, err
	}
	for c := byte(0); c == 0; {
		if c, err = r.compressed.ReadByte(); err != nil {
			return n, err
		}
	}
	if err := errors.Join(r.compressed.UnreadByte(), r.member.Reset(r.compressed)); err != nil {
		return n, err
	}
	r.member.Multistream(false)
	return n, nil
}

// An xzReader tells a sound file that cannot be unpacked from a damaged one.
type xzReader struct{ io.Reader }

func openXZ(compressed *bufio.Reader) (io.Reader, error) {
	const largestDictionary = 256 << 20 // xz -9 takes 64 MiB
	content, err := xz.NewReader(compressed, largestDictionary)
	return xzReader{content}, xzFault(err)
}

func (r xzReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	return n, xzFault(err)
}

func xzFault(err error) error {
	if err == xz.ErrMemlimit || err == xz.ErrOptions || err == xz.ErrUnsupportedCheck {
		return &sheet.Fault{Key: "wrong_format.archive_method", Detail: "xz"}
	}
	return err
}
