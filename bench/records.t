% A flexible array of records: grown by doubling, updated in place and compacted.
type Particle :
    record
        x, speed, energy : int
        alive : boolean
    end record

var particles : flexible array 1 .. 0 of Particle
var count := 0
var seed := 1

procedure add
    if count = upper (particles) then
        new particles, 2 * count + 1
    end if
    count += 1
    seed := (seed * 1021 + 7) mod 2000003
    particles (count).x := seed mod 1000
    particles (count).speed := seed mod 13 + 1
    particles (count).energy := seed mod 97 + 1
    particles (count).alive := true
end add

for : 1 .. 400
    for : 1 .. 500
        add
    end for
    for i : 1 .. count
        particles (i).x := (particles (i).x + particles (i).speed) mod 1000
        particles (i).energy -= 1
        particles (i).alive := particles (i).energy > 0
    end for
    var kept := 0
    for i : 1 .. count
        if particles (i).alive then
            kept += 1
            particles (kept) := particles (i)
        end if
    end for
    count := kept
end for

var sum := 0
for i : 1 .. count
    sum += particles (i).x
end for
put count, " ", sum
