const before := Time.Elapsed
Music.Play ("4cd2e")
Music.Sound (440, 500)
put abs (Time.Elapsed - before - 1500) < 50
Music.PlayFile ("absent.wav")
put Error.Last not= 0
