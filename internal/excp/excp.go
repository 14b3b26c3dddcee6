// Package excp numbers Turing's exceptions. Each constant is what a program
// knows by the same name with the prefix "excp".
package excp

import "fmt"

// Code is the number that a handler receives.
type Code int32

// Error is an exception that has yet to be given a place in the program.
type Error struct {
	Code    Code
	Message string // says what was wrong, with the values involved
	Help    string // the repair, where it is clear
	Cause   error  // the failure of a host's routine; otherwise nil
}

func (e *Error) Error() string { return e.Message }

// New makes an exception.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// The predefined exceptions.
const (
	DefaultException                    Code = 1
	ArraySubscriptOutOfRange            Code = 11
	DynamicArrayUpperBoundLessThanLower Code = 12
	UnionFieldNotInCurrentTag           Code = 13
	TagValueOutOfRange                  Code = 14
	AssignmentValueOutOfRange           Code = 15
	PreConditionFalse                   Code = 16
	PostConditionFalse                  Code = 17
	LoopInvariantFalse                  Code = 18
	ForLoopInvariantFalse               Code = 19
	ModuleInvariantFalse                Code = 20
	AssertConditionFalse                Code = 21
	ValueParameterOutOfRange            Code = 22
	StringParameterTooLarge             Code = 23
	ResultValueOutOfRange               Code = 24
	CaseSelectorOutOfRange              Code = 25
	FunctionFailedToGiveResult          Code = 26
	CollectionElementFreed              Code = 27
	CollectionSubscriptNil              Code = 28
	SetElementOutOfRange                Code = 29
	OutOfStackSpace                     Code = 30
	BoundVariablesOverlap               Code = 31
	ReferenceParametersOverlap          Code = 32
	DivOrModByZero                      Code = 33
	UnionTagUninitialized               Code = 34
	StringValueTooLarge                 Code = 35
	IllegalParameterChr                 Code = 36
	IllegalParameterOrd                 Code = 37
	PredOfFirstElement                  Code = 38
	SuccOfLastElement                   Code = 39
	InvalidSubscriptCharString          Code = 40
	DynamicCharAssignedToChar           Code = 41
	CharAssignedToDynamicChar           Code = 42
	IllegalValueInStringConversion      Code = 43
	DynamicCharCoercedToChar            Code = 44
	UninitializedVariable               Code = 45
	IntegerOverflow                     Code = 50
	RealOverflow                        Code = 51
	RealUnderflow                       Code = 52
	UnimplementedFeature                Code = 60
	SystemError                         Code = 61
	OutOfMemory                         Code = 65
	FreeOfNilPointer                    Code = 66
	NegativeFieldWidthSpecified         Code = 67
	GetItemIllegal                      Code = 70
	IllegalArgumentNumber               Code = 71
	ArgumentDoesNotExist                Code = 72
	IllegalStreamNumber                 Code = 73
	GetWidthTooLargeForParameter        Code = 74
	IoOnClosedStream                    Code = 75
	IoOnIncompatibleStream              Code = 76
	IoOnUnopenedStream                  Code = 77
	NegativeSeekPosition                Code = 78
	PutItemTooBig                       Code = 79
	ReadPastEof                         Code = 80
	IllegalOpenMode                     Code = 81
	ImplicitOpenFailed                  Code = 82
	OpenOfIllegalFileName               Code = 83
	OpenOfOpenedStream                  Code = 84
	CloseOfClosedStream                 Code = 85
	CloseOfUnopenedStream               Code = 86
	CloseOfStandardStream               Code = 87
	AsyncIo                             Code = 88
	StringFormatIncorrect               Code = 90
	StringReplaceLengthNegative         Code = 91
	LeftSubstringBoundExceedsRight      Code = 92
	ResultStringTooBig                  Code = 93
	DomainError                         Code = 95
	IntegerTakenToNegativePower         Code = 96
	NegativeValueTakenToRealPower       Code = 97
	ZeroTakenToNegativePower            Code = 98
	ZeroTakenToZeroPower                Code = 99
	TrigArgumentTooLarge                Code = 100
	IllegalRangeForRandInt              Code = 101
	IllegalRandSequenceNumber           Code = 102
	ProcessForkFailed                   Code = 105
	IllegalStringConversionBase         Code = 106
	DevMonInvalidLevel                  Code = 110
	MonitorBusy                         Code = 111
	ConditionBusy                       Code = 112
)
