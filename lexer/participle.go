package lexer

import (
	"io"

	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/source"
)

// Definition is this lexer as participle sees it. A grammar names a keyword or
// symbol by its text, and any other token by its Kind.
type Definition struct{}

// Symbols implements participle's lexer.Definition.
func (Definition) Symbols() map[string]plex.TokenType {
	return map[string]plex.TokenType{"EOF": plex.EOF, "Name": plex.TokenType(Name), "String": plex.TokenType(String)}
}

// Lex implements participle's lexer.Definition, which has no place for includes
// or diagnostics. For those, use Scan and Stream.Replay.
func (Definition) Lex(filename string, r io.Reader) (plex.Lexer, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return Scan(source.NewFile(filename, data), nil).Replay(), nil
}

// Replay gives the tokens to participle. The Offset in each one's position is its index in Tokens.
func (s *Stream) Replay() plex.Lexer { return &replay{tokens: s.Tokens} }

type replay struct {
	tokens []Token
	next   int
}

func (r *replay) Next() (plex.Token, error) {
	token, at := &r.tokens[r.next], plex.Position{Offset: r.next}
	if token.Kind == EOF {
		return plex.EOFToken(at), nil
	}
	r.next++
	return plex.Token{Type: plex.TokenType(token.Kind), Value: token.Text, Pos: at}, nil
}
