package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheREADMETellsARealStory(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	require.NoError(t, err)
	shown := regexp.MustCompile("(?s)\\$ turing (explore [^\n]*)\n(.*?)```").FindStringSubmatch(string(readme))
	require.NotNil(t, shown)
	command := exec.Command("turing", strings.Fields(shown[1])...)
	command.Dir = "../.."
	output, _ := command.Output() // a fault is exit status 1
	require.Equal(t, shown[2], filepath.ToSlash(string(output)))
}
