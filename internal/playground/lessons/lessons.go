// Package lessons reads the playground's lessons from the tutorial.
//
// It knows only the Markdown that docs/playground.md lists, and refuses the
// rest, so that the page never shows less than the tutorial does.
package lessons

import (
	"fmt"
	"strings"
	"unicode"
)

// Lesson is one second-level section of the tutorial.
type Lesson struct {
	// ID names the lesson in links. It is made from the title.
	ID     string  `json:"id"`
	Title  string  `json:"title"`
	Body   []Block `json:"body"`
	Task   []Block `json:"task"`
	Answer []Block `json:"answer"`
}

// Block is a paragraph of Markdown, or an example.
type Block struct {
	Text    string   `json:"text,omitempty"`
	Example *Example `json:"example,omitempty"`
}

// Example is what one click loads into a view, and the results stated for it.
type Example struct {
	View     string    `json:"view"`
	Programs []Program `json:"programs"`
	Results  []Result  `json:"results"`
	// Model is the first set that a result's label names, as "{a b}".
	Model string `json:"model"`
}

// Program is the text for one editor.
type Program struct {
	Editor  string `json:"editor"`
	Caption string `json:"caption"`
	Text    string `json:"text"`
}

// Result is a list item of the form "Label: value".
type Result struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// Subject splits a label such as "Status of `{a, b}`" into its words and its set, "{a b}", if it has one.
func (r Result) Subject() (what, set string) {
	what, set, _ = strings.Cut(r.Label, " `")
	return what, strings.ReplaceAll(strings.TrimSuffix(set, "`"), ", ", " ")
}

// Parse returns the tutorial's lessons. The text before the first is left out.
func Parse(tutorial string) ([]Lesson, error) {
	var lessons []Lesson
	sections := strings.Split(strings.ReplaceAll(tutorial, "\r\n", "\n"), "\n## ")
	for _, section := range sections[1:] {
		title, text, _ := strings.Cut(section, "\n")
		lesson, err := parseLesson(title, text)
		if err != nil {
			return nil, fmt.Errorf("lesson %q: %w", title, err)
		}
		lessons = append(lessons, lesson)
	}
	return lessons, nil
}

func parseLesson(title, text string) (Lesson, error) {
	lesson := Lesson{ID: idOf(title), Title: title}
	parts := []struct {
		blocks *[]Block
		end    string
	}{
		{&lesson.Body, "### Try it"},
		{&lesson.Task, "<details><summary>Answer</summary>"},
		{&lesson.Answer, "</details>"},
	}
	for _, part := range parts {
		before, after, found := strings.Cut(text, part.end)
		if !found {
			return lesson, fmt.Errorf("%q is missing", part.end)
		}
		var err error
		if *part.blocks, err = parseBlocks(before); err != nil {
			return lesson, err
		}
		text = after
	}
	if rest := strings.TrimSpace(text); rest != "" {
		return lesson, fmt.Errorf("text after the answer: %q", rest)
	}
	return lesson, nil
}

func idOf(title string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(words, "-")
}

func parseBlocks(text string) ([]Block, error) {
	var blocks []Block
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		paragraph, rest, _ := strings.Cut(text, "\n\n")
		switch {
		case viewOf[paragraph] != "":
			example := &Example{View: viewOf[paragraph]}
			var err error
			if rest, err = example.parse(text); err != nil {
				return nil, err
			}
			blocks = append(blocks, Block{Example: example})
		case unicode.IsLetter(rune(paragraph[0])) && !strings.Contains(paragraph, "](") && !strings.Contains(paragraph, "**"):
			blocks = append(blocks, Block{Text: strings.ReplaceAll(paragraph, "\n", " ")})
		default:
			return nil, fmt.Errorf("the page cannot show %q", paragraph)
		}
		text = rest
	}
	return blocks, nil
}

// viewOf has, for each caption, the view that has an editor with it.
var viewOf = map[string]string{"Program:": "explore", "Left:": "compare", "Right:": "compare", "Instance:": "compare"}

// parse reads captioned programs and then the list of results.
func (e *Example) parse(text string) (rest string, err error) {
	for {
		paragraph, rest, _ := strings.Cut(text, "\n\n")
		if viewOf[paragraph] != e.View {
			return rest, e.parseResults(paragraph)
		}
		rest, opened := strings.CutPrefix(rest, "```prolog\n")
		code, rest, closed := strings.Cut(rest, "```")
		if !opened || !closed {
			return "", fmt.Errorf("no prolog block follows %q", paragraph)
		}
		caption := strings.TrimSuffix(paragraph, ":")
		e.Programs = append(e.Programs, Program{Editor: strings.ToLower(caption), Caption: caption, Text: code})
		text = strings.TrimSpace(rest)
	}
}

func (e *Example) parseResults(list string) error {
	for line := range strings.SplitSeq(list, "\n") {
		item, isItem := strings.CutPrefix(line, "- ")
		label, value, hasValue := strings.Cut(item, ": ")
		if !isItem || !hasValue {
			return fmt.Errorf(`expected "- Label: value" after a program, found %q`, line)
		}
		result := Result{label, value}
		e.Results = append(e.Results, result)
		if e.Model == "" {
			_, e.Model = result.Subject()
		}
	}
	return nil
}
