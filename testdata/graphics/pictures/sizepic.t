% The buffer sizes that takepic needs.
put sizepic (0, 0, 0, 0), " ", sizepic (0, 0, 1, 0), " ", sizepic (0, 0, 0, 1)
put sizepic (0, 0, 9, 9), " ", sizepic (9, 9, 0, 0), " ", sizepic (10, 20, 110, 70)
