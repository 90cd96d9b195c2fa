package publish

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A report is known by its content, so it is still known after its folder was
// copied or restored, and there is no list of files to fall out of step.
var (
	jsonStart  = regexp.MustCompile(`^\{\s*"schema":\s*\d+,\s*"generator":\s*"fleetlife`)
	pageStart  = regexp.MustCompile(`^<!DOCTYPE html>\s*<html lang="[^"]*">\s*<head>\s*<meta charset="utf-8">\s*<meta name="generator" content="fleetlife`)
	livesStart = regexp.MustCompile("^\ufeff?component,unit,position,start,end,life,entry,status,first_row,last_row\r?\n")
)

const (
	headSize = 256
	tailSize = 4 << 20 // a PDF's information stands just before its table of objects
	maxSVG   = 64 << 20
)

// ours reports whether fleetlife wrote the file of that name.
func ours(name string, file io.ReaderAt, size int64) bool {
	read := func(from, n int64) []byte {
		data, _ := io.ReadAll(io.NewSectionReader(file, from, n)) // what is cut short matches nothing
		return data
	}
	switch path.Ext(name) {
	case ".json":
		return jsonStart.Match(read(0, headSize))
	case ".html":
		return pageStart.Match(read(0, headSize))
	case ".csv":
		return livesStart.Match(read(0, headSize))
	case ".pdf":
		return ourPDF(read(max(0, size-tailSize), tailSize))
	case ".xlsx":
		return ourWorkbook(file, size)
	case ".svg":
		return sealed(name, read(0, maxSVG))
	}
	return false
}

// ourPDF looks at the last producer, since a program that signs or annotates a
// PDF appends its own. The text may be in UTF-16.
func ourPDF(tail []byte) bool {
	const key = "/Producer ("
	at := bytes.LastIndex(tail, []byte(key))
	if at < 0 {
		return false
	}
	text := string(tail[at+len(key) : min(at+headSize, len(tail))])
	return strings.HasPrefix(strings.ReplaceAll(strings.TrimPrefix(text, "\xfe\xff"), "\x00", ""), "fleetlife")
}

func ourWorkbook(file io.ReaderAt, size int64) bool {
	book, err := zip.NewReader(file, size)
	if err != nil {
		return false
	}
	core, err := book.Open("docProps/core.xml")
	if err != nil {
		return false
	}
	defer core.Close()
	var properties struct {
		Creator string `xml:"creator"`
	}
	return xml.NewDecoder(io.LimitReader(core, 1<<20)).Decode(&properties) == nil &&
		strings.HasPrefix(properties.Creator, "fleetlife")
}

// seal ends a figure with a checksum of its name and content. People edit and
// copy figures, and a drawing program keeps comments, so a bare mark would have
// their work removed as stale.
func seal(name string, svg []byte) []byte {
	sum := sha256.Sum256(slices.Concat([]byte(name), []byte{0}, svg))
	return fmt.Appendf(slices.Clip(svg), "<!-- fleetlife %x -->\n", sum[:16])
}

func sealed(name string, svg []byte) bool {
	body := len(svg) - len(seal(name, nil))
	return body >= 0 && bytes.Equal(seal(name, svg[:body]), svg)
}
