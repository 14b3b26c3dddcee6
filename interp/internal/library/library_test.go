package library

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turing/internal/predefined"
)

func TestSignaturesAndBodiesMatch(t *testing.T) {
	declared := map[string]bool{}
	for _, module := range predefined.Modules() {
		for _, entry := range module.Members {
			if routine := entry.Routine; routine != nil {
				declared[routine.Module+"."+routine.Name] = true
			}
		}
	}
	implemented := map[string]bool{}
	for module, table := range modules {
		for name, body := range table() {
			implemented[module+"."+name] = body != nil
		}
	}
	for name := range declared {
		assert.True(t, implemented[name], "%s has a signature in internal/predefined, but no body", name)
	}
	for name := range implemented {
		assert.True(t, declared[name], "%s has a body, but no signature in internal/predefined", name)
	}
}

func TestNumbersAgreeWithThePredefinedConstants(t *testing.T) {
	for name, want := range map[string]int64{
		"attrHidden":        attrHidden,
		"eFsysFileNotFound": int64(eFsysFileNotFound),
		"eTimeBadSecond":    int64(eTimeBadSecond),
		"eTextColTooLarge":  int64(eTextColTooLarge),
	} {
		_, entry := predefined.Lookup(name)
		if assert.NotNil(t, entry, name) {
			assert.Equal(t, want, entry.Constant.Int, name)
		}
	}
}
