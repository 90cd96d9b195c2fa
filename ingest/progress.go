package ingest

// progress adds up the bytes read of all files. Reading them again adds nothing.
type progress struct {
	tell        func(done, total int64)
	sources     []*source
	done, total int64
}

func (p *progress) reach(src *source, done int64) {
	if src.at = done; p.tell == nil || done <= src.furthest {
		return
	}
	if p.total == 0 {
		for _, s := range p.sources {
			p.total += s.size
		}
	}
	p.done, src.furthest = p.done+done-src.furthest, done
	p.tell(p.done, p.total)
}
