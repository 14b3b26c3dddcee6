// Package library holds the bodies of the routines that package predefined declares,
// and the streams, text screen and windows that a run uses.
//
// Each module has one table of bodies, in the file of its subject. The tables never
// change: everything that a run can change is in its Env.
package library

import (
	"sync"

	"turing/internal/predefined"
)

// Body does the work of a routine. An *excp.Error becomes a Turing exception; any other error ends the run.
type Body func(c *Call) error

// bodies are those of one module, by the names of its routines.
type bodies map[string]Body

// modules has the table of each module that declares routines. A table is built when a program first needs it.
var modules = map[string]func() bodies{
	"Concurrency": sync.OnceValue(concurrencyBodies),
	"Config":      sync.OnceValue(configBodies),
	"Draw":        sync.OnceValue(drawBodies),
	"Font":        sync.OnceValue(fontBodies),
	"Joystick":    sync.OnceValue(joystickBodies),
	"Mouse":       sync.OnceValue(mouseBodies),
	"Music":       sync.OnceValue(musicBodies),
	"Pic":         sync.OnceValue(picBodies),
	"Sprite":      sync.OnceValue(spriteBodies),
	"Window":      sync.OnceValue(windowBodies),
	"Dir":         sync.OnceValue(dirBodies),
	"Error":       sync.OnceValue(errorBodies),
	"File":        sync.OnceValue(fileBodies),
	"Input":       sync.OnceValue(inputBodies),
	"IntHashMap":  sync.OnceValue(intHashMapBodies),
	"Interrupt":   sync.OnceValue(interruptBodies),
	"Limits":      sync.OnceValue(limitsBodies),
	"Lock":        sync.OnceValue(lockBodies),
	"Math":        sync.OnceValue(mathBodies),
	"Obsolete":    sync.OnceValue(obsoleteBodies),
	"RGB":         sync.OnceValue(rgbBodies),
	"Rand":        sync.OnceValue(randBodies),
	"Sim":         sync.OnceValue(simBodies),
	"Str":         sync.OnceValue(strBodies),
	"Stream":      sync.OnceValue(streamBodies),
	"Student":     sync.OnceValue(studentBodies),
	"Sys":         sync.OnceValue(sysBodies),
	"Text":        sync.OnceValue(textBodies),
	"Time":        sync.OnceValue(timeBodies),
	"TypeConv":    sync.OnceValue(typeConvBodies),
	"View":        sync.OnceValue(viewBodies),
}

// BodyOf finds the body of a predefined routine. A test holds that each has one.
func BodyOf(routine *predefined.Routine) Body { return modules[routine.Module]()[routine.Name] }
