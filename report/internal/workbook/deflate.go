package workbook

import (
	"archive/zip"
	"bytes"
	"hash/crc32"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

// A piece is a run of a part's bytes, compressed by itself. Pieces can be joined in
// any order, so a sheet's rows need not wait for the markup that goes before them.
type piece struct {
	packed bytes.Buffer
	size   int // before compression
	crc    uint32
}

// A deflater compresses pieces in the background.
type deflater struct {
	idle    chan *compressor
	running sync.WaitGroup
}

type compressor struct {
	input []byte
	out   *flate.Writer
}

func newDeflater() *deflater {
	const mostUseful = 3 // one writer of rows keeps no more busy
	d := &deflater{idle: make(chan *compressor, min(runtime.GOMAXPROCS(0), mostUseful))}
	for range cap(d.idle) {
		out, _ := flate.NewWriter(nil, 3) // the level is valid
		d.idle <- &compressor{out: out}
	}
	return d
}

// start copies the data, and returns a piece that is complete after wait.
func (d *deflater) start(data []byte) *piece {
	c, p := <-d.idle, &piece{size: len(data)}
	c.input = append(c.input[:0], data...)
	d.running.Go(func() {
		p.crc = crc32.ChecksumIEEE(c.input)
		// Writing to a buffer cannot fail. Flush ends on a whole byte, and leaves the stream open.
		c.out.Reset(&p.packed)
		c.out.Write(c.input)
		c.out.Flush()
		d.idle <- c
	})
	return p
}

func (d *deflater) wait() { d.running.Wait() }

// lastBlock is an empty stored block, which ends a deflate stream (RFC 1951, 3.2.4).
var lastBlock = []byte{1, 0, 0, 0xff, 0xff}

// writeJoined adds the pieces to the archive as one file.
func writeJoined(archive *zip.Writer, name string, pieces []*piece) error {
	const deflateVersion, firstOf1980 = 20, 1<<5 | 1
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, CreatorVersion: deflateVersion, ReaderVersion: deflateVersion, CompressedSize64: uint64(len(lastBlock))}
	//lint:ignore SA1019 CreateRaw does not read Modified.
	header.ModifiedDate = firstOf1980
	for _, p := range pieces {
		header.CRC32 = joinedCRC(header.CRC32, p)
		header.CompressedSize64 += uint64(p.packed.Len())
		header.UncompressedSize64 += uint64(p.size)
	}
	entry, err := archive.CreateRaw(header)
	if err != nil {
		return err
	}
	for _, p := range pieces {
		if _, err := entry.Write(p.packed.Bytes()); err != nil {
			return err
		}
	}
	_, err = entry.Write(lastBlock)
	return err
}

var zeroBytes [1 << 14]byte

// joinedCRC extends a checksum by a piece. The checksum is linear, so the earlier
// bytes change it just as they would if the piece were all zeros.
func joinedCRC(before uint32, p *piece) uint32 {
	shifted := ^before // Update inverts the bits on the way in and out
	for left := p.size; left > 0; left -= len(zeroBytes) {
		shifted = crc32.Update(shifted, crc32.IEEETable, zeroBytes[:min(left, len(zeroBytes))])
	}
	return ^shifted ^ p.crc
}
