% Measuring the result of a failed load.
put Pic.Width (Pic.FileNew ("absent.jpg")) % FAILS
