package library

import (
	"fmt"
	"strings"
	"time"

	"turing/internal/excp"
	"turing/internal/types"
)

const (
	dateLayout = "_2 Jan 06" // a day below 10 starts with a blank
	timeLayout = "15:04:05"
	fullLayout = dateLayout + " " + timeLayout
)

func timeBodies() bodies {
	return bodies{
		"Delay": func(c *Call) error {
			return c.Env.delay(time.Duration(c.Args[0].Int) * time.Millisecond)
		},
		"DelaySinceLast": func(c *Call) error {
			e := c.Env
			err := e.delay(e.lastDelay + time.Duration(c.Args[0].Int)*time.Millisecond - e.elapsed())
			e.lastDelay = e.elapsed()
			return err
		},
		"Elapsed":    elapsed,
		"ElapsedCPU": elapsed,
		"Sec":        secondsNow,
		"Date": func(c *Call) error {
			return c.Result.setText(c.Env.now().Format(fullLayout))
		},
		"SecDate": func(c *Call) error {
			if t, ok := c.moment(); ok {
				return c.Result.setText(t.Format(fullLayout))
			}
			return nil
		},
		"DateSec":  dateSec,
		"SecParts": secParts,
		"PartsSec": partsSec,
		"SecStr":   secStr,
	}
}

func (e *Env) now() time.Time { return e.start.Add(e.elapsed()) }

func formatNow(layout string) func(*Call) error {
	return func(c *Call) error { return c.Args[0].setText(c.Env.now().Format(layout)) }
}

// moment is the time that the first argument gives in seconds.
func (c *Call) moment() (t time.Time, ok bool) {
	if c.Args[0].Int < 0 {
		c.Env.note(eTimeSecondsOutOfRange)
		return t, false
	}
	c.Env.note(eNoError)
	return time.Unix(c.Args[0].Int, 0).In(c.Env.start.Location()), true
}

// giveSeconds makes t the result, or -1 if there is a fault or t is out of range.
func (c *Call) giveSeconds(t time.Time, fault errorNumber) error {
	c.Result.Int = t.Unix()
	if fault == eNoError && (c.Result.Int < 0 || c.Result.Int > types.MaxInt) {
		fault = eTimeSecondsOutOfRange
	}
	if c.Env.note(fault); fault != eNoError {
		c.Result.Int = -1
	}
	return nil
}

func dateSec(c *Call) error {
	text := strings.Join(strings.Fields(string(c.Args[0].Text)), " ")
	for _, layout := range [...]string{"2 Jan 06 15:4:5", "2 Jan 06", "2 Jan 2006 15:4:5", "2 Jan 2006"} {
		if t, err := time.ParseInLocation(layout, text, c.Env.start.Location()); err == nil {
			return c.giveSeconds(t, eNoError)
		}
	}
	if t, err := time.Parse("15:4:5", text); err == nil {
		return c.giveSeconds(t.AddDate(1970, 0, 0), eNoError)
	}
	return c.giveSeconds(time.Time{}, eTimeInvalidDateStr)
}

func secParts(c *Call) error {
	t, ok := c.moment()
	weekday := (int(t.Weekday())+6)%7 + 1 // Monday is 1
	for i, part := range [...]int{t.Year(), int(t.Month()), t.Day(), weekday, t.Hour(), t.Minute(), t.Second()} {
		if !ok {
			part = -1
		}
		c.Args[i+1].Int = int64(part)
	}
	return nil
}

func partsSec(c *Call) error {
	part := func(i int) int { return int(c.Args[i].Int) }
	year, month, day, zone := part(0), part(1), part(2), c.Env.start.Location()
	if year == 0 && month == 0 && day == 0 {
		year, month, day, zone = 1970, 1, 1, time.UTC
	}
	t, fault := time.Date(year, time.Month(month), day, part(3), part(4), part(5), 0, zone), eNoError
	switch {
	case month < 1 || month > 12:
		fault = eTimeBadMonth
	case uint(part(3)) > 23:
		fault = eTimeBadHour
	case uint(part(4)) > 59:
		fault = eTimeBadMinute
	case uint(part(5)) > 59:
		fault = eTimeBadSecond
	case t.Day() != day:
		fault = eTimeBadDay
	}
	return c.giveSeconds(t, fault)
}

func secStr(c *Call) error {
	t, ok := c.moment()
	if !ok {
		return nil
	}
	var text strings.Builder
	for _, letter := range c.Args[1].Text {
		field := formatField(t, letter)
		if field == "" {
			return excp.New(excp.StringFormatIncorrect, "%s has no meaning in the time format %s",
				quote([]byte{letter}), quote(c.Args[1].Text))
		}
		text.WriteString(field)
	}
	return c.give(text.String())
}

func formatField(t time.Time, letter byte) string {
	const letters = "aAbBcdHIjmMpSxXyYzZ ,"
	layouts := [len(letters)]string{
		"Mon", "Monday", "Jan", "January", "01/02/06 15:04:05", "02", "15", "03", "002", "01", "04", "PM", "05",
		"01/02/06", timeLayout, "06", "2006", "MST", "MST", " ", ",",
	}
	if i := strings.IndexByte(letters, letter); i >= 0 {
		return t.Format(layouts[i])
	}
	weekday := int(t.Weekday())
	switch letter {
	case 'w':
		return fmt.Sprint(weekday)
	case 'U':
		return fmt.Sprintf("%02d", (t.YearDay()+6-weekday)/7)
	case 'W':
		return fmt.Sprintf("%02d", (t.YearDay()+6-(weekday+6)%7)/7)
	}
	return ""
}

func secondsNow(c *Call) error {
	c.Result.Int = c.Env.now().Unix()
	if c.Result.Int > types.MaxInt {
		return excp.New(excp.IntegerOverflow, "integer overflow: the %d seconds since 1970 do not fit an int",
			c.Result.Int)
	}
	return nil
}

func elapsed(c *Call) error {
	c.Result.Int = min(c.Env.elapsed().Milliseconds(), types.MaxInt)
	return nil
}
