local N, far, heat = 150, {}, {}
for i = 1, N do
  far[i] = {}
  for j = 1, N do far[i][j] = 1 + (i * 17 + j * j * 5) % 101 end
end
for k = 1, N do for i = 1, N do for j = 1, N do
  if far[i][k] + far[k][j] < far[i][j] then far[i][j] = far[i][k] + far[k][j] end
end end end
for r = 0, 61 do
  heat[r] = {}
  for c = 0, 61 do heat[r][c] = 0.0 end
  heat[r][0] = 100.0
end
for _ = 1, 600 do for r = 1, 60 do for c = 1, 60 do
  heat[r][c] = (heat[r - 1][c] + heat[r + 1][c] + heat[r][c - 1] + heat[r][c + 1]) / 4
end end end
print(string.format("%d %.4f", far[1][N], heat[30][10]))
