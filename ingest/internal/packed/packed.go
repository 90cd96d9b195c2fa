// Package packed reads a compressed file, or a member of a ZIP archive, as if it
// lay unpacked on the disk. It is unpacked once, into memory, and nothing is written.
package packed

import (
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/s2"

	"fleetlife/ingest/internal/sheet"
)

const (
	blockSize = 1 << 20
	// plainBlocks hold about two million events. Later blocks are kept in S2, which
	// takes a third of the room and can be read in any order at over 1 GB/s.
	plainBlocks = 128
)

// A File is the unpacked content.
type File struct {
	// Format names the compression.
	Format string
	Size   int64

	blockSize    int64
	plain, inS2  [][]byte
	mutex        sync.Mutex
	decoded      []byte // a block of inS2
	decodedIndex int
}

// New reads the content to its end, which checks its size and its checksum before
// any row is believed. Its error is a *sheet.Fault.
func New(format string, content io.Reader) (*File, error) {
	return newInBlocks(format, content, blockSize, plainBlocks)
}

func newInBlocks(format string, content io.Reader, size int64, plain int) (*File, error) {
	f := &File{Format: format, blockSize: size, decodedIndex: -1}
	var block, encoded []byte
	for {
		if block == nil {
			block = make([]byte, size)
		}
		n, err := fill(content, block)
		f.Size += int64(n)
		switch {
		case err != nil && err != io.EOF:
			return nil, fault(format, err)
		case f.Size > sheet.MaxUnpacked:
			return nil, sheet.TooLarge()
		case len(f.plain) < plain:
			f.plain, block = append(f.plain, block[:n]), nil
		default:
			encoded = s2.EncodeSnappy(encoded[:cap(encoded)], block[:n])
			f.inS2 = append(f.inS2, append([]byte(nil), encoded...))
		}
		if err == io.EOF {
			return f, nil
		}
	}
}

// fill is io.ReadFull, but that keeps the content's end apart from a cut-off stream.
func fill(r io.Reader, block []byte) (n int, err error) {
	for n < len(block) && err == nil {
		var more int
		more, err = r.Read(block[n:])
		n += more
	}
	return n, err
}

// ReadAt implements io.ReaderAt.
func (f *File) ReadAt(p []byte, at int64) (n int, err error) {
	if at < 0 {
		return 0, sheet.Damaged(f.Format)
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for n < len(p) {
		from := at + int64(n)
		if from >= f.Size {
			return n, io.EOF
		}
		block, err := f.block(int(from / f.blockSize))
		if err != nil {
			return n, fault(f.Format, err)
		}
		n += copy(p[n:], block[from%f.blockSize:])
	}
	return n, nil
}

func (f *File) block(i int) (block []byte, err error) {
	if i < len(f.plain) {
		return f.plain[i], nil
	}
	if i != f.decodedIndex {
		f.decoded, err = s2.Decode(f.decoded[:cap(f.decoded)], f.inS2[i-len(f.plain)])
		f.decodedIndex = i
	}
	return f.decoded, err
}

func fault(format string, err error) error {
	if fault, ok := errors.AsType[*sheet.Fault](err); ok {
		return fault
	}
	return sheet.Damaged(format)
}
