% Blending pictures of different sizes.
procedure report
    const code := Error.Last
    put "error ", code
end report
const p := Pic.Blend (Pic.New (0, 0, 5, 5), Pic.New (0, 0, 9, 9), 50)
report
put p
