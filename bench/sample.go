package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// job is a command, and what it must print.
type job struct {
	command []string
	output  string
}

// sample is the cost of one run.
type sample struct {
	cpu, wall float64 // seconds
	resident  float64 // MiB, at the peak
}

func cpu(s sample) float64      { return s.cpu }
func wall(s sample) float64     { return s.wall }
func resident(s sample) float64 { return s.resident }

func (b *bench) sample(j job) (sample, error) {
	var stdout, stderr strings.Builder
	command := exec.Command(j.command[0], j.command[1:]...)
	command.Dir, command.Stdout, command.Stderr = b.scratch, &stdout, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%s", command, err, &stderr)
	}
	elapsed, state := time.Since(start), command.ProcessState
	if stdout.String() != j.output {
		return sample{}, fmt.Errorf("%s printed %q, not %q", command, &stdout, j.output)
	}
	used := state.UserTime() + state.SystemTime()
	return sample{used.Seconds(), elapsed.Seconds(), peakBytes(state) / (1 << 20)}, nil
}

// series is the samples of one job.
type series []sample

// inTurns runs each job once, and that many times over.
func (b *bench) inTurns(times int, jobs ...job) ([]series, error) {
	all := make([]series, len(jobs))
	for range times {
		for i, j := range jobs {
			s, err := b.sample(j)
			if err != nil {
				return nil, err
			}
			all[i] = append(all[i], s)
		}
	}
	return all, nil
}

func (s series) median(of func(sample) float64) float64 {
	return medianOf(len(s), func(i int) float64 { return of(s[i]) })
}

// over is the median of the ratios between runs of the same turn.
func (s series) over(base series, of func(sample) float64) float64 {
	return medianOf(len(s), func(i int) float64 { return of(s[i]) / of(base[i]) })
}

func medianOf(count int, value func(i int) float64) float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = value(i)
	}
	slices.Sort(values)
	return (values[count/2] + values[(count-1)/2]) / 2
}

// against spells the median times of two series.
func (s series) against(base series, of func(sample) float64) string {
	return fmt.Sprintf("%.4g ms against %.4g ms", 1000*s.median(of), 1000*base.median(of))
}
