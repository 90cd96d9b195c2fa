package xls

import (
	"encoding/binary"
	"errors"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"

	"fleetlife/ingest/internal/sheet"
)

const containerPart = "OLE"

// workbookStream takes the records out of the compound file ([MS-CFB]) that
// holds them. The same container holds encrypted .xlsx files and Word documents.
func workbookStream(file io.ReaderAt, size int64) (stream []byte, err error) {
	defer func() {
		// mscfb follows some sector numbers without checking them.
		if recover() != nil {
			stream, err = nil, sheet.Damaged(containerPart)
		}
	}()
	if !plausibleHeader(file, size) {
		return nil, sheet.Damaged(containerPart)
	}
	container, err := mscfb.New(file)
	if err != nil {
		return nil, sheet.Damaged(containerPart)
	}
	streams := map[string]*mscfb.File{}
	for _, f := range container.File {
		if len(f.Path) == 0 {
			streams[strings.ToLower(f.Name)] = f
		}
	}
	workbook := streams["workbook"]
	if workbook == nil {
		workbook = streams["book"] // the name in Excel 5, which some later writers keep
	}
	switch {
	case streams["encryptedpackage"] != nil:
		return nil, sheet.Encrypted()
	case streams["worddocument"] != nil:
		return nil, sheet.Foreign("Word")
	case workbook == nil:
		return nil, &sheet.Fault{Key: "wrong_format.unknown"}
	case workbook.Size > size || workbook.Size < 0:
		return nil, sheet.Damaged(streamPart)
	}
	stream = make([]byte, workbook.Size)
	if _, err := io.ReadFull(workbook, stream); err != nil {
		if fault, ok := errors.AsType[*sheet.Fault](err); ok {
			return nil, fault
		}
		return nil, sheet.Damaged(streamPart)
	}
	return stream, nil
}

// plausibleHeader checks the counts of sectors that mscfb allocates by.
func plausibleHeader(file io.ReaderAt, size int64) bool {
	var header [76]byte
	if _, err := file.ReadAt(header[:], 0); err != nil {
		return false
	}
	const directory, fat, miniFAT, difat = 40, 44, 64, 72
	for _, at := range []int{directory, fat, miniFAT, difat} {
		if int64(binary.LittleEndian.Uint32(header[at:])) > size/512 {
			return false
		}
	}
	return true
}

// IsBareStream reports whether a file starts with a BOF record, with no container,
// as the files of Excel 2 to 4 do.
func IsBareStream(head string) bool {
	for _, bof := range []string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00", "\x09\x08\x06\x00", "\x09\x08\x08\x00", "\x09\x08\x10\x00"} {
		if strings.HasPrefix(head, bof) {
			return true
		}
	}
	return false
}
