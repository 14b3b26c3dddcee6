% whatdotcolor reads what has not been shown yet.
View.Set ("offscreenonly")
Draw.Dot (5, 5, brightred)
put whatdotcolor (5, 5)
