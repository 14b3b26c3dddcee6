% Large outlines fix the proportions of both shapes; part is off the window.
View.Set ("graphics:420;420")
Draw.MapleLeaf (10, 10, 410, 410, red)
Draw.Star (10, 10, 410, 410, blue)
Draw.Star (-47, -33, 60, 71, black)
Draw.MapleLeaf (-47, 480, 60, 371, green)
