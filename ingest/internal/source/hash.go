package source

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"sync"

	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/sheet"
)

// startHashing sums the files while they are being read, and finds those that
// are copies of others. Only files of one size have to be waited for.
func startHashing(sources []*File) {
	bySize := map[int64][]*File{}
	for _, src := range sources {
		src.SHA256 = sync.OnceValue(func() string {
			sum := sha256.New()
			if src.Member != nil && book.CopyMember(sum, src.Location, src.Member) != nil || src.Member == nil && !copyFile(sum, src.Location, sheet.MaxUnpacked) {
				return ""
			}
			return hex.EncodeToString(sum.Sum(nil))
		})
		size := src.Size
		if src.Member != nil {
			size = src.Member.Length
		}
		for _, earlier := range bySize[size] {
			if src.SHA256() != "" && earlier.SHA256() == src.SHA256() {
				src.Original = earlier
				break
			}
		}
		bySize[size] = append(bySize[size], src)
	}
	go func() {
		for _, src := range sources {
			src.SHA256()
		}
	}()
}

// copyFile copies the start of an ordinary file. Whoever reads the file as a
// spreadsheet reports its faults.
func copyFile(to io.Writer, path string, limit int64) (ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > sheet.MaxUnpacked {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, err = io.CopyBuffer(to, io.LimitReader(file, limit), make([]byte, min(limit, 256<<10)))
	return err == nil
}
