% A sprite of picture 0.
put Sprite.New (0) % FAILS
