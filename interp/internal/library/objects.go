package library

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"turing/internal/excp"
	"turing/internal/graphics"
	"turing/internal/splitmix"
	"turing/source"
)

// An objectKind is a kind of thing that a program knows by a number.
type objectKind struct {
	noun, maker string
	base        int64 // as in the original, its numbers are this plus a count of the objects of every kind
}

func fontKind() objectKind    { return objectKind{"font", "`Font.New`", 5000} }
func pictureKind() objectKind { return objectKind{"picture", "`Pic.New` or `Pic.FileNew`", 7000} }
func spriteKind() objectKind  { return objectKind{"sprite", "`Sprite.New`", 8000} }

// An object has one of its first three fields set.
type object struct {
	font    *openFont
	picture *graphics.Picture
	sprite  *sprite
	bytes   int64 // charged for it
}

func (o *object) kind() objectKind {
	switch {
	case o.font != nil:
		return fontKind()
	case o.picture != nil:
		return pictureKind()
	}
	return spriteKind()
}

// objectOverhead is the memory charged for any object, beyond its pixels.
const objectOverhead = 512

// objects are a run's fonts, pictures and sprites. A number is never used again, so a stale one is always caught.
type objects struct {
	byNumber map[int64]*object
	made     int64
	// failures says why the last few pictures that were to be made are 0 instead.
	failures []pictureFailure
}

type pictureFailure struct {
	at  source.Span
	why func() string // which may have to list a folder
}

// addObject charges for an object, and gives it a number.
func (e *Env) addObject(o *object) (number int64, err error) {
	if err := e.charge(o.bytes + objectOverhead); err != nil {
		return 0, err
	}
	all := &e.windows.objects
	if all.byNumber == nil {
		all.byNumber = map[int64]*object{}
	}
	for number == 0 || all.byNumber[number] != nil { // the ranges of the kinds overlap after a thousand
		all.made++
		number = o.kind().base + all.made
	}
	all.byNumber[number] = o
	return number, nil
}

func (e *Env) freeObject(number int64) {
	all := &e.windows.objects
	_ = e.charge(-all.byNumber[number].bytes - objectOverhead) // giving back cannot fail
	delete(all.byNumber, number)
}

// object finds what argument i stands for.
func (c *Call) object(i int, kind objectKind) (*object, error) {
	return c.Env.windows.objects.find(c.Args[i].Int, kind)
}

func (all *objects) find(number int64, kind objectKind) (*object, error) {
	var problem string
	switch o := all.byNumber[number]; {
	case o != nil && o.kind() == kind:
		return o, nil
	case o != nil:
		problem = fmt.Sprintf("%d is the number of a %s, but a %s is needed here", number, o.kind().noun, kind.noun)
	case number == 0 && kind == pictureKind() && len(all.failures) > 0:
		problem = "this picture is 0, because " + all.explainFailures()
	case kind.base < number && number <= kind.base+all.made:
		problem = fmt.Sprintf("there is no %s %d: it has been freed, or was never made", kind.noun, number)
	default:
		problem = fmt.Sprintf("there is no %s %d: use a number from %s", kind.noun, number, kind.maker)
	}
	return nil, excp.New(excp.ValueParameterOutOfRange, "%s", problem)
}

// failPicture remembers why the call under way gives picture 0.
func (e *Env) failPicture(why func() string) {
	const mostRemembered = 3
	all, at := &e.windows.objects, e.config.Caller.Where()
	all.failures = slices.DeleteFunc(all.failures, func(other pictureFailure) bool { return other.at == at })
	all.failures = append(all.failures, pictureFailure{at, why})
	all.failures = all.failures[max(len(all.failures)-mostRemembered, 0):]
}

// explainFailures gives every recent one, since a 0 does not say which of them it came from.
func (all *objects) explainFailures() string {
	var reasons []string
	for _, failure := range slices.Backward(all.failures) {
		at := failure.at.Position()
		reasons = append(reasons, fmt.Sprintf("on line %d of %s, %s", at.Line, failure.at.File.Name, failure.why()))
	}
	return strings.Join(reasons, "; or because, ")
}

// pictures lists them in the order of their numbers.
func (all *objects) pictures() (pictures []*graphics.Picture) {
	for _, number := range slices.Sorted(maps.Keys(all.byNumber)) {
		if picture := all.byNumber[number].picture; picture != nil {
			pictures = append(pictures, picture)
		}
	}
	return pictures
}

func (all *objects) hash(add func(...int64)) {
	var sum int64 // in which their order does not matter
	for number, o := range all.byNumber {
		digest := number
		mix := func(n int64) { digest = splitmix.Mix(digest) + n }
		switch {
		case o.font != nil:
			mix(int64(o.font.uses))
			for _, r := range o.font.description {
				mix(int64(r))
			}
		case o.picture != nil:
			mix(int64(o.picture.Width))
			mix(int64(o.picture.Height))
			mix(int64(o.picture.Key))
		}
		sum += splitmix.Mix(digest)
	}
	add(all.made, sum)
}
