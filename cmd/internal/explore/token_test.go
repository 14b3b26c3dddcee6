package explore

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turing/internal/probe"
	"turing/interp"
)

// A token names a schedule by the kernel's points of choice. If these stop replaying,
// those points have changed: undo that, or give new tokens a new version and keep reading these.
const (
	addersToken = "t1-dFa5AgAOBAIBAgECuw"
	forksToken  = "t1-rvB-1gAAEAICBAIGBwYIApo"
	hangToken   = "t2-WAjrSwAAAAACBgkBAxw"
	delayToken  = "t1-o7w5WwAABAIBBAMDAQRJ"
)

// The first version's token for this moves the clock on during a busy wait.
const lateSetter = `var done, ready := false
process spinner  loop exit when done end loop  end spinner
process checker  delay (Rand.Int (5, 9))  done := true  assert ready  end checker
fork spinner  fork checker  ready := true`

func TestStoredTokensStillReplay(t *testing.T) {
	err := Replay(t.Context(), compile(t, adders), interp.Config{}, addersToken, nil)
	require.ErrorContains(t, err, "data race on `total`: adder#2 writes it here")
	err = Replay(t.Context(), compile(t, forks+"fork diner (3, 0)"), interp.Config{}, forksToken, nil)
	require.ErrorContains(t, err, "deadlock: 4 processes are blocked")
	err = Replay(t.Context(), compile(t, spinner), interp.Config{}, hangToken, nil)
	require.ErrorContains(t, err, "hang: p#1 can never leave its loop")
	err = Replay(t.Context(), compile(t, lateSetter), interp.Config{}, delayToken, nil)
	require.ErrorContains(t, err, "assertion failed")
}

func TestBadTokensAreRefused(t *testing.T) {
	stray, err := parseToken(addersToken)
	require.NoError(t, err)
	stray.rules = &probe.Rules{}
	stray.moves = []move{{1, 9}}
	for _, c := range []struct{ text, token, reason string }{
		{adders + "put total", addersToken, "another program"},
		{adders, addersToken[:len(addersToken)-2], "damaged"},
		{adders, strings.Replace(addersToken, "A", "B", 1), "damaged"},
		{adders, "t3" + addersToken[2:], "later version"},
		{adders, "", "no token"},
		{adders, stray.token(), "left its schedule"},
	} {
		var refusal *TokenError
		require.ErrorAs(t, Replay(t.Context(), compile(t, c.text), interp.Config{}, c.token, nil), &refusal, c.token)
		assert.Contains(t, refusal.Reason, c.reason)
	}
}

func FuzzToken(f *testing.F) {
	f.Add(addersToken)
	f.Add(forksToken)
	f.Add(secondVersion)
	f.Add(hangToken)
	program := compile(f, adders)
	own, err := parseToken(addersToken)
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, token string) {
		s, err := parseToken(token)
		if err != nil {
			return
		}
		s.rules = cmp.Or(s.rules, &probe.Rules{})
		s.lap.timeStands = s.lap.timeStands && s.lap.verdict != ""
		again, err := parseToken(s.token())
		require.NoError(t, err)
		require.Equal(t, s, again)
		s.program = own.program
		if err := Replay(t.Context(), program, interp.Config{}, s.token(), nil); err != nil {
			require.NotContains(t, err.Error(), "internal error")
		}
	})
}
