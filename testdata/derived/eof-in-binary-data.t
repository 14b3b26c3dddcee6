% In a binary file, what looks like a byte-order mark or a final Ctrl-Z is data.
var f : int
procedure show
    var byte : nat1
    loop
        exit when eof (f)
        read : f, byte
        put byte : 4 ..
    end loop
    put ""
    close : f
end show

procedure try (bytes : string)
    open : f, "bytes.dat", write
    for i : 1 .. length (bytes)
        var byte : nat1 := ord (bytes (i))
        write : f, byte
    end for
    close : f
    open : f, "bytes.dat", read
    show
    open : f, "bytes.dat", read, get
    show
end try

try (chr (254) + chr (255) + chr (255) + chr (255))
try (chr (255) + chr (254) + chr (1))
try (chr (239) + chr (187) + chr (191) + chr (7))
try (chr (13) + chr (26))
