package archive

import (
	"archive/zip"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"fleetlife/ingest/internal/sheet"
)

// A Member is a file in an archive.
type Member struct {
	Name           string // with its folders, parted by slashes
	Packed, Length int64  // in bytes
	index          int
}

// Members lists the files, in the archive's order.
func (a *Archive) Members() []Member {
	members := []Member{}
	for i, f := range a.files {
		if name := strings.ReplaceAll(decodeName(f.Name), `\`, "/"); !strings.HasSuffix(name, "/") {
			members = append(members, Member{name, int64(min(f.CompressedSize64, sheet.MaxUnpacked)), int64(f.UncompressedSize64), i})
		}
	}
	return members
}

// decodeName reads a name that Windows stored in its DOS code page. That is taken
// for Cyrillic if it has whole words beyond ASCII.
func decodeName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	page, run := charmap.CodePage850, 0
	for _, c := range []byte(name) {
		if run++; c < utf8.RuneSelf {
			run = 0
		} else if run == 3 {
			page = charmap.CodePage866
		}
	}
	decoded, _ := page.NewDecoder().String(name)
	return decoded
}

// OpenMember starts to unpack a member, whose checksum is checked at its end.
func (a *Archive) OpenMember(m *Member) (io.Reader, error) {
	if m.index >= len(a.files) { // the file was replaced since it was listed
		return nil, sheet.Damaged("ZIP")
	}
	content, err := a.files[m.index].Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, &sheet.Fault{Key: "wrong_format.archive_method", Detail: "ZIP"}
	} else if err != nil {
		return nil, asFault(err, "ZIP")
	}
	return content, nil
}
