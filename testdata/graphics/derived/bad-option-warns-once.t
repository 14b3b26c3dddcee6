for : 1 .. 3
    View.Set ("graphics:vga")
end for
put maxx
% args: run --headless
% stderr: \Abad-option-warns-once.t:2:5: warning: [^\n]*"graphics:vga" needs two sizes[^\n]*\n[^\n]*\n[^\n]*\n\z
