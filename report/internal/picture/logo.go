package picture

import (
	"bytes"
	"fmt"
	"image"
	_ "image/jpeg" // a logo may be one
	"image/png"

	"golang.org/x/image/draw"
)

// A Logo is an image ready for any rendering.
type Logo struct {
	PNG           []byte
	Pixels        image.Point
	Width, Height float64 // as shown
}

// NewLogo turns a PNG or a JPEG into a plain, opaque PNG of modest size, since
// fpdf refuses interlaced and 16-bit ones, and fits it into the given room.
func NewLogo(data []byte, width, height float64) (Logo, error) {
	const mostPixels, pixelsPerPoint = 50e6, 5
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return Logo{}, fmt.Errorf("the logo is not a PNG or JPEG image: %w", err)
	}
	w, h := float64(size.Width), float64(size.Height)
	if w*h == 0 || w*h > mostPixels {
		return Logo{}, fmt.Errorf("the logo has %d by %d pixels; save it about 1000 pixels wide", size.Width, size.Height)
	}
	source, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return Logo{}, fmt.Errorf("the logo is damaged: %w", err)
	}
	fit := min(width/w, height/h)
	shrink := min(1, fit*pixelsPerPoint)
	flat := image.NewRGBA(image.Rect(0, 0, max(1, int(w*shrink)), max(1, int(h*shrink))))
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(flat, flat.Rect, source, source.Bounds(), draw.Over, nil)
	var out bytes.Buffer
	if err := png.Encode(&out, flat); err != nil {
		return Logo{}, err
	}
	return Logo{out.Bytes(), flat.Rect.Max, w * fit, h * fit}, nil
}
