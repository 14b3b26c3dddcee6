package library

import (
	"turing/internal/excp"
	"turing/internal/splitmix"
	"turing/internal/types"
)

// What is charged for a map, and for an entry besides its key.
const (
	mapCost   = 320
	entryCost = 64
)

// hashMaps is the state of IntHashMap.
type hashMaps struct {
	byID   map[int64]map[string]*int64 // a pointer, so that changing a value doesn't allocate its key again
	lastID int64
}

func intHashMapBodies() bodies {
	return bodies{
		"New": newHashMap,
		"Free": onMap(func(c *Call, entries map[string]*int64) error {
			size := int64(mapCost)
			for key := range entries {
				size += entryCost + int64(len(key))
			}
			delete(c.Env.maps.byID, c.Args[0].Int)
			return c.Env.charge(-size)
		}),
		"Put": onMap(func(c *Call, entries map[string]*int64) error {
			key := c.Args[1].Text
			if value := entries[string(key)]; value != nil {
				*value = c.Args[2].Int
				return nil
			}
			if err := c.Env.charge(entryCost + int64(len(key))); err != nil {
				return err
			}
			entries[string(key)] = new(c.Args[2].Int)
			return nil
		}),
		"Get": onMap(func(c *Call, entries map[string]*int64) error {
			c.Result.Int, c.Args[2].Int = 0, 0
			if value := entries[string(c.Args[1].Text)]; value != nil {
				c.Result.Int, c.Args[2].Int = 1, *value
			}
			return nil
		}),
		"Remove": onMap(func(c *Call, entries map[string]*int64) error {
			key := c.Args[1].Text
			if entries[string(key)] == nil {
				return nil
			}
			delete(entries, string(key))
			return c.Env.charge(-entryCost - int64(len(key)))
		}),
	}
}

func newHashMap(c *Call) error {
	maps := &c.Env.maps
	if maps.lastID == types.MaxInt {
		return excp.New(excp.OutOfMemory, "out of memory: every number for a hash map has been used")
	}
	if err := c.Env.charge(mapCost); err != nil {
		return err
	}
	if maps.byID == nil {
		maps.byID = map[int64]map[string]*int64{}
	}
	maps.lastID++
	maps.byID[maps.lastID] = map[string]*int64{}
	c.Result.Int = maps.lastID
	return nil
}

// onMap makes a routine whose first argument is the number of a map.
func onMap(run func(c *Call, entries map[string]*int64) error) Body {
	return func(c *Call) error {
		id := c.Args[0].Int
		if entries := c.Env.maps.byID[id]; entries != nil {
			return run(c, entries)
		}
		if 0 < id && id <= c.Env.maps.lastID {
			return excp.New(excp.CollectionElementFreed, "hash map %d has been freed", id)
		}
		return excp.New(excp.ValueParameterOutOfRange, "%d is not a number that `IntHashMap.New` gave", id)
	}
}

// digest sums up the contents, whatever the order in which Go gives them.
func (m *hashMaps) digest() uint64 {
	mix := func(state, word uint64) uint64 { return new(splitmix.Generator(state ^ word)).Next() }
	sum := uint64(m.lastID)
	for id, entries := range m.byID {
		ofMap := mix(0, uint64(id))
		sum += ofMap
		for key, value := range entries {
			state := mix(ofMap, uint64(*value))
			for i := range len(key) {
				state = mix(state, uint64(key[i]))
			}
			sum += state
		}
	}
	return sum
}
