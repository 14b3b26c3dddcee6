// Package browsertest has only tests. They drive windows and the playground in Chromium, with real keys and clicks,
// and the language server from Neovim. Each skips if its tool is missing, except in CI.
//
// They are apart from those of cmd/turing, whose test binary serves as the command and so must start quickly.
package browsertest
