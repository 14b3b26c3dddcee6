package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"turing/internal/charset"
	"turing/internal/files"
	"turing/internal/host/disk"
	"turing/internal/spelling"
	"turing/source"
)

// printHelp is kong's help with [flags] before the file, since run gives whatever follows that to the program.
func printHelp(options kong.HelpOptions, ctx *kong.Context) error {
	var text strings.Builder
	ctx.Stdout = &text
	if err := kong.DefaultHelpPrinter(options, ctx); err != nil {
		return err
	}
	_, err := fmt.Print(regexp.MustCompile(`(?m)( \[?<.*)( \[flags\])$`).ReplaceAllString(text.String(), "$2$1"))
	return err
}

// refuseUsage reports an error of kong's, in plainer words where it speaks of its own tokens.
func refuseUsage(command string, err error) status {
	missingValue := regexp.MustCompile(`^(--[\w-]+): expected \w+ value but got .*`)
	missingArgument := regexp.MustCompile(`^expected "<(\w+)>.*`)
	message := missingValue.ReplaceAllString(err.Error(), "$1 needs a value")
	message = missingArgument.ReplaceAllString(message, command+" needs a $1")
	if !slices.Contains(commandNames[:], command) {
		return refuse("%s\nTry `turing --help`.", message)
	}
	return refuse("%s\nTry `turing %s --help`.", message, command)
}

// misspeltCommand is the command that the first word was meant to be, unless that is a command or a program.
func misspeltCommand(args []string) string {
	if len(args) == 0 || slices.Contains(commandNames[:], args[0]) {
		return ""
	}
	word := strings.ToLower(args[0])
	for _, name := range commandNames {
		if word == name || spelling.OneSlipApart(word, name) {
			if info, err := files.New(disk.FS{}, "").Stat(args[0]); err != nil || info.IsDir() {
				return name
			}
		}
	}
	return ""
}

// warnOfLateFlag catches a flag that went to a program which shows no sign of wanting
// arguments. Without a word, `turing stranger.t --sandbox` would seem to be safe.
func warnOfLateFlag(file string, args []string) {
	late := slices.IndexFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--") })
	if late < 0 {
		return
	}
	_, data, err := files.New(disk.FS{}, "").ReadFile(file, source.MaxSize)
	if err == nil && !regexp.MustCompile(`(?i)nargs|fetcharg`).MatchString(charset.Decode(data)) {
		fmt.Fprintf(os.Stderr, "turing: warning: %s follows the file, so it goes to the program; "+
			"flags for turing go before the file\n", args[late])
	}
}
