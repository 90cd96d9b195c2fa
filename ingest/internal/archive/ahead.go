package archive

import (
	"bufio"
	"io"
)

const (
	blockSize   = 256 << 10
	blocksAhead = 8
)

// buffered gives flate the reader type that it has a fast path for, with room
// for fewer system calls than its own.
func buffered(r io.Reader) *bufio.Reader { return bufio.NewReaderSize(r, 64<<10) }

// A readAhead unpacks on one goroutine while its caller parses on another.
type readAhead struct {
	full    chan block
	free    chan []byte
	done    chan struct{}
	current block
	offset  int
}

type block struct {
	bytes []byte
	err   error // what follows the bytes
}

func startReadAhead(source io.Reader) *readAhead {
	r := &readAhead{full: make(chan block, blocksAhead), free: make(chan []byte, blocksAhead), done: make(chan struct{})}
	for range blocksAhead {
		r.free <- nil
	}
	go r.run(source)
	return r
}

func (r *readAhead) run(source io.Reader) {
	defer close(r.full)
	for {
		var b block
		select {
		case <-r.done:
			return
		case b.bytes = <-r.free:
		}
		if b.bytes == nil {
			b.bytes = make([]byte, blockSize)
		}
		n := 0
		for n < blockSize && b.err == nil {
			var more int
			more, b.err = source.Read(b.bytes[n:blockSize])
			n += more
		}
		b.bytes = b.bytes[:n]
		if r.full <- b; b.err != nil {
			return
		}
	}
}

func (r *readAhead) Read(p []byte) (int, error) {
	for r.offset == len(r.current.bytes) {
		if r.current.err != nil {
			return 0, r.current.err
		}
		if r.current.bytes != nil {
			r.free <- r.current.bytes
		}
		r.current, r.offset = <-r.full, 0
	}
	n := copy(p, r.current.bytes[r.offset:])
	r.offset += n
	return n, nil
}

// stop returns once the goroutine has let go of the source.
func (r *readAhead) stop() {
	close(r.done)
	for range r.full {
	}
}
