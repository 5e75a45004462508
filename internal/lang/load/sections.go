package load

import (
	"cmp"
	"slices"

	"github.com/mcequiv/mcequiv/internal/lang/syntax"
)

// section is the text of a file from an offset up to the next section, which lies in one #program part.
type section struct {
	start int32
	part  syntax.Part
}

// sections has those of each file, in order.
type sections map[*syntax.File][]section

// sections reads the files in clingo's order, which is from the last named one to the first.
// A named file starts in the base part, and an included one in the part of its #include.
// After that #include comes the base part, unless it is skipped because the file has been read.
func (u *Unit) sections() sections {
	found, unread := sections{}, map[string]*part{}
	for i := range u.parts {
		if p := &u.parts[i]; !p.named {
			unread[p.key] = p
		}
	}
	var read func(p *part, first syntax.Part)
	read = func(p *part, first syntax.Part) {
		list, directives := []section{{0, first}}, p.reading.Parts
		readUpTo := func(offset int32) {
			for ; len(directives) > 0 && directives[0].Span.Start < offset; directives = directives[1:] {
				list = append(list, section{directives[0].Span.End, directives[0].Part})
			}
		}
		for i, included := range p.includes {
			if next := unread[included.key]; next != nil {
				delete(unread, included.key)
				include := p.reading.Includes[i].Span
				readUpTo(include.Start)
				read(next, list[len(list)-1].part)
				list = append(list, section{start: include.End})
			}
		}
		readUpTo(int32(len(p.file.Text)))
		found[p.file] = list
	}
	for i := range slices.Backward(u.parts) {
		if u.parts[i].named {
			read(&u.parts[i], syntax.Part{})
		}
	}
	for i := range u.parts {
		// A new text for the main file may no longer include what another file relied on.
		if p := &u.parts[i]; found[p.file] == nil {
			delete(unread, p.key)
			read(p, syntax.Part{})
		}
	}
	return found
}

// partOf returns the part in which a statement stands. One from no file of the unit is in the base part.
func (all sections) partOf(s *syntax.Statement) syntax.Part {
	list := all[s.File]
	after, _ := slices.BinarySearchFunc(list, s.Span.Start+1, func(c section, offset int32) int { return cmp.Compare(c.start, offset) })
	if after == 0 {
		return syntax.Part{}
	}
	return list[after-1].part
}

// markNamed records that a file is named by the user, though it may have been included before.
func markNamed(parts []part, key string) {
	if i := slices.IndexFunc(parts, func(p part) bool { return p.key == key }); i >= 0 {
		parts[i].named = true
	}
}
