package interp_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"
	"time"

	"turing/interp"
)

func ExampleRun() {
	const program = `
var name : string
get name
put "Hello, ", name, "!"`
	if err := interp.Run(context.Background(), program, strings.NewReader("world"), os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output: Hello, world!
}

// A program is compiled once, and then run with its own input and limits each time.
func ExampleProgram_Run() {
	program, err := interp.Compile("steps.t", interp.Options{Source: []byte(`var n : int
get n
put 100 div n
loop
    exit when n = 1
    n := n div 2
end loop`)})
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	for _, input := range []string{"8", "0", "-4"} {
		err := program.Run(ctx, interp.Config{
			Stdin: strings.NewReader(input), Stdout: os.Stdout, MaxSteps: 1000, MaxMemory: 1 << 20,
		})
		if failure, ok := errors.AsType[*interp.RunError](err); ok {
			switch failure.Fault {
			case interp.Limit:
				fmt.Println("too slow:", failure)
			default:
				fmt.Printf("exception %d: %v\n", failure.Code, failure)
			}
		}
	}
	// Output:
	// 12
	// exception 33: steps.t:3:5: runtime error: division by zero in `100 div n`
	// -25
	// too slow: steps.t:4:1: runtime error: the program was stopped at its limit of 1000 steps
}

// With an FS and Sandbox, a program sees only the files that it is given.
func ExampleOptions_fs() {
	files := fstest.MapFS{
		"main.t": {Data: []byte(`
var stream : int
var line : string
open : stream, "motto.txt", get
get : stream, line : *
put line
put File.Exists ("/etc/passwd")`)},
		"motto.txt": {Data: []byte("Festina lente")},
	}
	program, err := interp.Compile("main.t", interp.Options{FS: files, Sandbox: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := program.Run(context.Background(), interp.Config{Stdout: os.Stdout}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Festina lente
	// false
}

// The context carries the state of one run to the host's routines.
func ExampleRoutine() {
	type robot struct{ position int }
	type robotKey struct{}
	move := interp.Procedure("Robot.Move", func(ctx context.Context, args struct{ Steps int }) error {
		r := ctx.Value(robotKey{}).(*robot)
		if r.position+args.Steps > 10 {
			return errors.New("there is a wall in the way")
		}
		r.position += args.Steps
		return nil
	})
	position := interp.Function("Robot.Position", func(ctx context.Context, _ struct{}) (int, error) {
		return ctx.Value(robotKey{}).(*robot).position, nil
	})
	program, err := interp.Compile("walk.t", interp.Options{
		Routines: []interp.Routine{move, position},
		Source: []byte(`import Robot
loop
    Robot.Move (4)
    put Robot.Position
end loop`),
	})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.WithValue(context.Background(), robotKey{}, &robot{})
	fmt.Println(program.Run(ctx, interp.Config{Stdout: os.Stdout}))
	// Output:
	// 4
	// 8
	// walk.t:3:5: runtime error: `Robot.Move` failed: there is a wall in the way
}

func ExampleCompileError() {
	_, err := interp.Compile("typo.t", interp.Options{Source: []byte("var total := 0\nput totl")})
	if rejected, ok := errors.AsType[*interp.CompileError](err); ok {
		for _, d := range rejected.Diagnostics {
			fmt.Printf("line %d: %s\n", d.Span.Line(), d.Span.Text())
		}
	}
	// Output: line 2: totl
}

// The host raises interrupts by sending device numbers, from any goroutine.
func ExampleConfig_interrupts() {
	program, err := interp.Compile("bell.t", interp.Options{Source: []byte(`
monitor bell : 1
    export await
    var rings := 0
    var rung : deferred condition
    procedure ring : 7
        rings += 1
        signal rung
    end ring
    procedure await (count : int)
        loop
            exit when rings >= count
            wait rung
        end loop
    end await
end bell
bell.await (3)
put "the bell rang three times"`)})
	if err != nil {
		log.Fatal(err)
	}
	interrupts := make(chan int64)
	go func() {
		defer close(interrupts)
		for range 3 {
			interrupts <- 7
		}
	}()
	if err := program.Run(context.Background(), interp.Config{Stdout: os.Stdout, Interrupts: interrupts}); err != nil {
		log.Fatal(err)
	}
	// Output: the bell rang three times
}
