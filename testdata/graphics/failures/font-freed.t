% Using a freed font.
const f := Font.New ("Arial:12")
Font.Free (f)
put Font.Width ("x", f) % FAILS
