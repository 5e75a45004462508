package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

// How much of a long list the text shows. JSON has it all.
const (
	maxItems = 10 // rules, loops and the like, each of a few lines
	maxLines = 30 // steps and levels, each of one line or little more
	maxAtoms = 30 // atoms in one line
	maxKnown = 8  // facts, or atoms that the user gave: the reader knows these already
)

// clip cuts text short after limit characters.
func clip(text string, limit int) string {
	if utf8.RuneCountInString(text) > limit {
		return string([]rune(text)[:limit]) + " ..."
	}
	return text
}

// Wrap fills lines of the given width with the items, which it keeps whole and apart by spaces.
func Wrap(items []string, width int) []string {
	return xslices.Map(fill(items, width), func(line []string) string { return strings.Join(line, " ") })
}

func fill(items []string, width int) (lines [][]string) {
	used := 0
	for _, item := range items {
		length := displayWidth(item)
		if last := len(lines) - 1; last >= 0 && used+1+length <= width {
			lines[last], used = append(lines[last], item), used+1+length
		} else {
			lines, used = append(lines, []string{item}), length
		}
	}
	return lines
}

// wrapSome is like [Wrap] for about the given number of lines, and counts the items that it leaves out.
// It writes one line more rather than leave out just that.
func wrapSome(items []string, width, most int) (lines []string, omitted int) {
	if all := fill(items, width); len(all) > most+1 {
		kept := slices.Concat(all[:most]...)
		items, omitted = kept, len(items)-len(kept)
	}
	return Wrap(items, width), omitted
}

// separated ends each item but the last with the separator.
func separated(items []string, separator string) []string {
	items = slices.Clone(items)
	for i := range len(items) - 1 {
		items[i] += separator
	}
	return items
}

// firstItems writes up to limit of the count items, and a line that counts the rest.
// If just one item is left, it is written in place of that line.
func (w *Writer) firstItems(indent string, count, limit int, noun string, item func(i int)) {
	if count <= limit+1 {
		limit = count
	}
	for i := range limit {
		item(i)
	}
	if limit < count {
		w.Line("%s... and %s", indent, Count(count-limit, "more "+noun))
	}
}
