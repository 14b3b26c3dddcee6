% Showing a number that is no sprite.
Sprite.Show (99) % FAILS
