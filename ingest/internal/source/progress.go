package source

// Progress adds up the bytes read of all files. Reading them again adds nothing.
type Progress struct {
	tell        func(done, total int64)
	done, total int64
}

// NewProgress returns a Progress that calls tell, unless that is nil.
func NewProgress(files []*File, tell func(done, total int64)) *Progress {
	p := &Progress{tell: tell}
	for _, f := range files {
		p.total += f.Size
	}
	return p
}

// Reach records how far a file has been read.
func (p *Progress) Reach(f *File, done int64) {
	if f.At = done; p.tell == nil || done <= f.furthest {
		return
	}
	p.done, f.furthest = p.done+done-f.furthest, done
	p.tell(p.done, p.total)
}
