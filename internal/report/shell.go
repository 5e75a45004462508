package report

import (
	"strings"
	"unicode/utf8"
)

func pipe(printers []string, reader string) string {
	switch len(printers) {
	case 0:
		return reader
	case 1:
		return printers[0] + " | " + reader
	default:
		return "(" + strings.Join(printers, "; ") + ") | " + reader
	}
}

// printCommand prints the text. Shells disagree on what echo does with a backslash.
func printCommand(text string) string {
	if strings.Contains(text, `\`) {
		return `printf '%s\n' ` + shellWord(text)
	}
	return "echo " + shellWord(text)
}

// shellPath keeps a file's name from being taken for a flag or a number of models.
func shellPath(name string) string {
	if strings.HasPrefix(name, "-") || strings.Trim(name, "0123456789") == "" {
		name = "./" + name
	}
	return shellWord(name)
}

// shellWord quotes text for a POSIX shell.
func shellWord(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+=:,./-@"
	if text != "" && strings.Trim(text, plain) == "" {
		return text
	}
	if Printable(text) == text {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	// What cannot be shown is made by printf from octal escapes.
	format := octalEscapes(text, func(b byte) bool {
		return b >= utf8.RuneSelf || isControl(rune(b)) || strings.ContainsRune(`%\'-`, rune(b))
	})
	return `"$(printf '` + format + `')"`
}
