// Package browsertest has only tests: those that build the command and use it in Chromium, with real keys and clicks.
//
// They are apart from those of cmd/turing, whose test binary serves as the command and so must start quickly.
package browsertest
