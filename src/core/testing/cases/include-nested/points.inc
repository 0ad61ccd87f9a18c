$ The points. GRID 1 0. 0. 0. GRID 2 30. 0. 0. GRID 3 30. 20. 0. GRID 4 0. 20. 0.
