package runtime

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// lockModel is the naive lock table: lists, searched in full.
type lockModel struct {
	held     []heldLock
	waiters  []lockRequest
	depth    map[int]int
	older    map[int][]string
	released []heldLock // in transactions
}

type heldLock struct {
	who  int
	name string
}

type lockRequest struct {
	who      int
	names    []string
	deadline int64
}

func overlap(a, b string) bool {
	path := func(name string) string { return strings.NewReplacer("(", "/", ",", "/", ")", "").Replace(name) + "/" }
	return strings.HasPrefix(path(a), path(b)) || strings.HasPrefix(path(b), path(a))
}

func (m *lockModel) grant(r lockRequest) bool {
	for _, h := range slices.Concat(m.held, m.released) {
		if h.who != r.who && slices.ContainsFunc(r.names, func(name string) bool { return overlap(name, h.name) }) {
			return false
		}
	}
	for _, name := range r.names {
		m.held = append(m.held, heldLock{r.who, name})
	}
	return true
}

func (m *lockModel) names(who int) (names []string) {
	for _, h := range m.held {
		if h.who == who {
			names = append(names, h.name)
		}
	}
	return names
}

func (m *lockModel) remove(who int, names []string) (allowed bool) {
	if m.depth[who] > 0 &&
		slices.ContainsFunc(names, func(name string) bool { return slices.Contains(m.older[who], name) }) {
		return false
	}
	for _, name := range names {
		if i := slices.Index(m.held, heldLock{who, name}); i >= 0 {
			if m.held = slices.Delete(m.held, i, i+1); m.depth[who] > 0 {
				m.released = append(m.released, heldLock{who, name})
			}
		}
	}
	m.waiters = slices.DeleteFunc(m.waiters, m.grant)
	return true
}

func (m *lockModel) commit(who int) (allowed bool) {
	if m.depth[who] == 0 {
		return false
	}
	if m.depth[who]--; m.depth[who] == 0 {
		m.released = slices.DeleteFunc(m.released, func(h heldLock) bool { return h.who == who })
	}
	return m.remove(who, nil)
}

// apply does one operation to the model and, from the current process, to the kernel.
func (m *lockModel) apply(w *world, who int, verb string, names []string, limit int64) {
	text := strings.Join(names, ",")
	request := lockRequest{who, names, w.Now() + limit}
	switch verb {
	case "add", "set":
		try := w.LockTryAdd
		allowed := true
		if verb == "set" {
			try, allowed = w.LockTrySet, m.remove(who, m.names(who))
		}
		if allowed && !m.grant(request) && limit > 0 {
			m.waiters = append(m.waiters, request)
		}
		_, err := try(text, limit)
		assert.Equal(w.t, allowed, err == nil)
	case "remove":
		assert.Equal(w.t, m.remove(who, names), w.LockRemove(text) == nil)
	case "clear":
		assert.Equal(w.t, m.remove(who, m.names(who)), w.LockClear() == nil)
	case "begin":
		if m.depth[who]++; m.depth[who] == 1 {
			m.older[who] = m.names(who)
		}
		w.LockBegin()
	case "commit":
		assert.Equal(w.t, m.commit(who), w.LockCommit() == nil)
	}
}

func TestLocksMatchANaiveModel(t *testing.T) {
	universe := []string{"a", "a(1)", "a(2)", "a(1,1)", "a(1,2)", "a(2,1)", "b", "b(1)"}
	type order struct {
		Who   int
		Verb  string
		Names []string
		Limit int64
	}
	const clients = 6
	orders := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) order {
		return order{
			Who: rapid.IntRange(0, clients-1).Draw(t, "who"),
			Verb: rapid.SampledFrom(
				[]string{"add", "add", "add", "set", "remove", "clear", "clear", "begin", "commit", "commit"},
			).Draw(
				t,
				"verb",
			),
			Names: rapid.SliceOfN(rapid.SampledFrom(universe), 1, 2).Draw(t, "names"),
			// Orders are given at even times, so limits end between them.
			Limit: rapid.SampledFrom([]int64{41, 9, 0, 3}).Draw(t, "limit"),
		}
	}), 40, 120)
	rapid.Check(t, func(t *rapid.T) {
		script := orders.Draw(t, "orders")
		w := newWorld(t, schedules().Draw(t, "schedule"))
		model := &lockModel{depth: map[int]int{}, older: map[int][]string{}}
		var processes []*Process
		compare := func() {
			model.waiters = slices.DeleteFunc(model.waiters, func(r lockRequest) bool { return r.deadline <= w.Now() })
			for who, p := range processes {
				var held []string
				for _, name := range p.Locks() {
					held = append(held, slices.Repeat([]string{name.String()}, w.locks.ownedBy(p, name).count)...)
				}
				assert.ElementsMatch(t, model.names(who), held)
				assert.Equal(
					t,
					slices.ContainsFunc(model.waiters, func(r lockRequest) bool { return r.who == who }),
					p.state == Locking,
				)
			}
		}
		require.NoError(t, w.run(func() {
			for who := range clients {
				processes = append(processes, w.fork("client", func() {
					for i, o := range script {
						if at := int64(2*i + 2); o.Who == who && at > w.Now() {
							w.pause(at - w.Now())
							compare()
							model.apply(w, who, o.Verb, o.Names, o.Limit)
						}
					}
					w.pause(1000)
				}))
			}
		}))
		assert.Empty(t, w.locks.root.children, "the trie keeps names that nobody holds")
	})
}
