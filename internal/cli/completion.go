package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

var shells = []string{"bash", "zsh", "fish", "powershell"}

func completionCommand() *command {
	return &command{
		name: "completion", summary: "write a completion script for a shell",
		operands:    operands{strings.Join(shells, "|"), 1, 1, "the name of a shell"},
		description: "Writes a script that completes commands, flags and their values.",
		examples: []string{
			"completion bash > ~/.local/share/bash-completion/completions/mcequiv",
			"completion zsh > ~/.zfunc/_mcequiv",
			"completion fish > ~/.config/fish/completions/mcequiv.fish",
			"completion powershell >> $PROFILE",
		},
		action: (*run).completion,
	}
}

func (r *run) completion(_ context.Context, operands []string) (int, error) {
	var script string
	switch shell := operands[0]; shell {
	case "bash":
		script = fmt.Sprintf(bashScript, completionCases("        %s) words='%s' ;;\n"))
	case "zsh":
		script = fmt.Sprintf(zshScript, completionCases("        %s) offered=(%s) ;;\n"))
	case "fish":
		script = fmt.Sprintf(fishScript, completionCases("        case %s\n            set words %s\n"))
	case "powershell":
		script = fmt.Sprintf(powershellScript, completionCases("        %s = '%s'\n"))
	default:
		return 0, usagef("completion takes %s, not %q%s", inWords(shells, "or"), shell, suggestion(shell, shells))
	}
	fmt.Fprint(r.out, script)
	return exitOK, nil
}

// completionCases formats the table that every script looks words up in. The
// key is "flags COMMAND" for a word that starts with a dash, and otherwise
// "after WORD". After --require, whose values depend on the command, that is followed
// by "in COMMAND". A key that is not in the table completes file names.
func completionCases(format string) string {
	var table strings.Builder
	add := func(key string, words []string) {
		fmt.Fprintf(&table, format, "'"+key+"'", strings.Join(words, " "))
	}
	add("after mcequiv", append(commandNames(), "help"))
	add("after help", commandNames())
	add("after completion", shells)
	add("flags ", []string{helpFlag.String(), versionFlag.String()})
	for _, f := range allFlags() {
		if f.choices != nil && f != requireFlag {
			add("after "+f.String(), f.choices)
		}
	}
	add("after --require in "+checkName, requireFlag.choices)
	add("after --require in "+diffName, claimNames())
	for _, c := range commands() {
		var names []string
		for _, f := range append(slices.Clone(c.flags), helpFlag) {
			names = append(names, f.spellings()...)
		}
		add("flags "+c.name, names)
	}
	return table.String()
}

const bashScript = `_mcequiv() {
    local current=${COMP_WORDS[COMP_CWORD]} key="after ${COMP_WORDS[COMP_CWORD-1]}" words command
    if ((COMP_CWORD == 1)); then key='after mcequiv'; else command=${COMP_WORDS[1]}; fi
    [[ $key == 'after --require' ]] && key="$key in $command"
    [[ $current == -* ]] && key="flags $command"
    case $key in
%s    esac
    COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _mcequiv mcequiv
`

const zshScript = `#compdef mcequiv
_mcequiv() {
    local key="after ${words[CURRENT-1]}" command=''
    local -a offered
    if ((CURRENT == 2)); then key='after mcequiv'; else command=${words[2]}; fi
    [[ $key == 'after --require' ]] && key="$key in $command"
    [[ ${words[CURRENT]} == -* ]] && key="flags $command"
    case $key in
%s    esac
    if (($#offered)); then compadd -a offered; else _files; fi
}
if [[ ${funcstack[1]} == _mcequiv ]]; then _mcequiv "$@"; else compdef _mcequiv mcequiv; fi
`

const fishScript = `function __mcequiv_words
    set -l typed (commandline -opc)
    set typed[1] mcequiv
    set -l key "after $typed[-1]"
    test "$key" = 'after --require'; and set key "$key in $typed[2]"
    string match -q -- '-*' (commandline -ct); and set key "flags $typed[2]"
    set -l words
    switch $key
%s    end
    string join \n -- $words
    set -q words[1]
end
complete -c mcequiv -n '__mcequiv_words >/dev/null' -f -a '(__mcequiv_words)'
`

const powershellScript = `Register-ArgumentCompleter -Native -CommandName mcequiv -ScriptBlock {
    param($current, $line, $cursor)
    $table = @{
%s    }
    $typed = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
    $typed[0] = 'mcequiv'
    $key = if ($current -like '-*') { "flags $($typed[1])" } else { "after $($typed[-1])" }
    if ($key -eq 'after --require') { $key += " in $($typed[1])" }
    if ($table[$key]) { $table[$key] -split ' ' | Where-Object { $_ -like "$current*" } }
}
`
