% Selecting a window that was never opened.
Window.Select (7) % FAILS
