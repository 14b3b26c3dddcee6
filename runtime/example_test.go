package runtime_test

import (
	"context"
	"fmt"

	"turing/runtime"
)

type job struct {
	name string
	run  func() error
}

func (j job) Name() string { return j.name }
func (j job) Run() error   { return j.run() }

// Two processes take two locks in opposite orders.
func Example_deadlock() {
	k := runtime.New(runtime.Config{})
	mover := func(name, first, second string) job {
		return job{name, func() error {
			if err := k.LockAdd(first); err != nil {
				return err
			}
			if err := k.Pause(1); err != nil {
				return err
			}
			return k.LockAdd(second)
		}}
	}
	fmt.Println(k.Run(context.Background(), job{"main", func() error {
		k.Fork(mover("mover#1", "^stock(1)", "^stock(2)"))
		k.Fork(mover("mover#2", "^stock(2)", "^stock(1)"))
		return nil
	}}))
	// Output:
	// deadlock: 2 processes are blocked, and nothing can wake them
	//   mover#1 is waiting for lock ^stock(2), held by mover#2
	//   mover#2 is waiting for lock ^stock(1), held by mover#1
	//   cycle: mover#1 waits for mover#2, which waits for mover#1
}
