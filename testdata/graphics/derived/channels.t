% A sound lasts as long as its file; a new one on its channel takes its place; PlayFileStop frees everyone.
procedure save (name : string, seconds : int)
    var file : int
    open : file, name, write
    const header : char (16) := "RIFF....WAVEfmt "
    const data : char (4) := "data"
    const format : array 1 .. 5 of int4 := init (16, 65537, 1000, 1000, 524289)
    const size : int4 := 1000 * seconds
    write : file, header, format, data, size
    const silence : nat1 := 128
    for : 1 .. size
        write : file, silence
    end for
    close : file
end save
save ("short.wav", 1)
save ("long.wav", 3)
save ("renamed.mp3", 2)

const start := Time.Elapsed
procedure say (what : string)
    put what, " at ", round ((Time.Elapsed - start) / 1000)
end say
process player (name : string)
    Music.PlayFile (name)
    say (name + " ends")
end player

fork player ("long.wav")
fork player ("renamed.mp3")
delay (10)
Music.PlayFile ("short.wav")
delay (1500)
Music.PlayFileLoop ("short.wav")
say ("the loop has begun")
delay (5200)
Music.PlayFileStop
Music.PlayFileLoop ("long.wav")
Music.PlayFileStop
say ("stopped")
Music.PlayFileLoop ("absent.wav")
