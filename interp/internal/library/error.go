package library

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall"

	"turing/internal/excp"
	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/predefined"
	"turing/internal/types"
)

// errorNumber is a constant of ErrorNum.
type errorNumber int64

// The errors that the library itself reports, named as in ErrorNum.
const (
	eNoError                   errorNumber = 0
	eFsysUnknownError          errorNumber = 200
	eFsysFileNotFound          errorNumber = 201
	eFsysPathNotFound          errorNumber = 202
	eFsysAccessDenied          errorNumber = 204
	eFsysNoSpaceLeft           errorNumber = 227
	eFsysFileExists            errorNumber = 228
	eFsysBadCharInPathname     errorNumber = 235
	eFsysMalformedPathname     errorNumber = 236
	eStreamTooManyOpen         errorNumber = 304
	eFileIsADirectory          errorNumber = 401
	eFileCannotGetParentOfRoot errorNumber = 403
	eDirNotADirectory          errorNumber = 506
	ePicNotPicFile             errorNumber = 607
	ePicIOError                errorNumber = 617
	ePicScaleTooSmall          errorNumber = 622
	ePicScaleTooLarge          errorNumber = 623
	eFontUnknownError          errorNumber = 1000
	eDrawClrNumTooSmall        errorNumber = 1104
	eDrawClrNumTooLarge        errorNumber = 1105
	eTimeInvalidDateStr        errorNumber = 1202
	eTimeSecondsOutOfRange     errorNumber = 1203
	eTimeBadDay                errorNumber = 1204
	eTimeBadMonth              errorNumber = 1205
	eTimeBadHour               errorNumber = 1207
	eTimeBadMinute             errorNumber = 1208
	eTimeBadSecond             errorNumber = 1209
	eRgbBadNum                 errorNumber = 1401
	eRgbRedOutOfRange          errorNumber = 1404
	eRgbTableFull              errorNumber = 1407 // which ErrorNum has no name for
	eMusicBadPlayChar          errorNumber = 1502
	eMusicFrequencyOutOfRange  errorNumber = 1504
	eMusicDurationOutOfRange   errorNumber = 1505
	eMusicBadMusicFile         errorNumber = 1523
	eConfigUnknownDisplayCode  errorNumber = 1601
	eConfigUnknownLangCode     errorNumber = 1602
	eConfigUnknownMachineCode  errorNumber = 1603
	eViewSetUnknownSetCommand  errorNumber = 1713
	eWindowSetBadOption        errorNumber = 1804
	eTextRowTooSmall           errorNumber = 2001
	eTextRowTooLarge           errorNumber = 2002
	eTextColTooSmall           errorNumber = 2003
	eTextColTooLarge           errorNumber = 2004
	eJoystickMissing           errorNumber = 2400 // likewise
	eSysEnvVarNotFound         errorNumber = 2601
	eSysEnvVarTooLong          errorNumber = 2602
)

// lastError is what Error.Last and Error.LastMsg give.
type lastError struct {
	number  errorNumber
	message string // in chars; empty for the number's own message
}

func (e *Env) note(number errorNumber) { e.last = lastError{number: number} }

// explain is note, with a message of its own.
func (e *Env) explain(number errorNumber, message string) {
	e.last = lastError{number, e.foreign.Narrow(capitalised(message))}
}

// outcome records how a file operation went, and reports whether it succeeded.
func (e *Env) outcome(err error) bool {
	e.note(numberOf(err))
	if e.last.number != eNoError && e.last.number != eFsysFileNotFound {
		e.last.message = e.foreign.Narrow(capitalised(files.Cause(err).Error()))
	}
	return err == nil
}

func numberOf(err error) errorNumber {
	switch {
	case err == nil:
		return eNoError
	case errors.Is(err, fs.ErrNotExist):
		return eFsysFileNotFound
	case errors.Is(err, fs.ErrPermission), errors.Is(err, host.ErrInUse), errors.Is(err, host.ErrNotEmpty),
		errors.Is(err, host.ErrOutside), errors.Is(err, host.ErrReadOnly):
		return eFsysAccessDenied
	case errors.Is(err, host.ErrBadCharacter):
		return eFsysBadCharInPathname
	case errors.Is(err, host.ErrReservedName):
		return eFsysMalformedPathname
	case errors.Is(err, fs.ErrExist):
		return eFsysFileExists
	case errors.Is(err, host.ErrIsFolder):
		return eFileIsADirectory
	case errors.Is(err, host.ErrNotFolder):
		return eDirNotADirectory
	case errors.Is(err, syscall.ENOTDIR):
		return eFsysPathNotFound
	case errors.Is(err, host.ErrFull), errors.Is(err, syscall.ENOSPC):
		return eFsysNoSpaceLeft
	case errors.Is(err, errTooManyStreams):
		return eStreamTooManyOpen
	}
	return eFsysUnknownError
}

// name is the number's constant, or empty for none and for eNoError.
func (n errorNumber) name() string {
	if n == eNoError {
		return ""
	}
	return predefined.ErrorName(int64(n))
}

// message spells out the words of the constant's name.
func (n errorNumber) message() string {
	var words []byte
	name := strings.TrimPrefix(strings.TrimPrefix(n.name(), "e"), "Fsys")
	for i := range len(name) {
		if name[i] <= 'Z' && i > 0 && name[i-1] >= 'a' {
			words = append(words, ' ')
		}
		words = append(words, name[i])
	}
	return capitalised(strings.ToLower(string(words)))
}

func (l lastError) text() string {
	if l.message != "" {
		return l.message[:min(len(l.message), types.MaxString)]
	}
	return l.number.message()
}

func capitalised(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

func errorBodies() bodies {
	return bodies{
		"Set": func(c *Call) error {
			c.Env.note(errorNumber(c.Args[0].Int))
			return nil
		},
		"SetMsg": func(c *Call) error {
			c.Env.last = lastError{errorNumber(c.Args[0].Int), string(c.Args[1].Text)}
			return nil
		},
		"Last": func(c *Call) error {
			c.Result.Int = int64(c.Env.last.number)
			return nil
		},
		"LastMsg": func(c *Call) error {
			return c.Result.setText(c.Env.last.text())
		},
		"LastStr": func(c *Call) error {
			return c.Result.setText(c.Env.last.number.name())
		},
		"Msg": func(c *Call) error {
			return c.Result.setText(errorNumber(c.Args[0].Int).message())
		},
		"Str": func(c *Call) error {
			return c.Result.setText(errorNumber(c.Args[0].Int).name())
		},
		"Halt": func(c *Call) error {
			return halt(c.utf8(0), "`Error.Halt` was called")
		},
		"Abort": func(c *Call) error {
			c.Env.note(errorNumber(c.Args[0].Int))
			return halt(c.Env.last.text(), fmt.Sprint("error ", c.Args[0].Int))
		},
		"AbortMsg": func(c *Call) error {
			c.Env.last = lastError{errorNumber(c.Args[0].Int), string(c.Args[1].Text)}
			return halt(c.utf8(1), fmt.Sprint("error ", c.Args[0].Int))
		},
	}
}

func halt(message, otherwise string) error {
	if message == "" {
		message = otherwise
	}
	return &excp.Error{Code: excp.DefaultException, Message: message}
}
