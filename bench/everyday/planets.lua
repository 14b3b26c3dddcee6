local N, DT, sqrt, x, y, vx, vy, mass = 12, 0.001, math.sqrt, {}, {}, {}, {}, {}
for i = 1, N do x[i], y[i], vx[i], vy[i], mass[i] = i * 3.0, i * i % 7 + 0.0, 0.0, i / 10, 1.0 + i % 3 end
for step = 1, 12000 do
  for i = 1, N do
    local ax, ay = 0.0, 0.0
    for j = 1, N do
      if i ~= j then
        local dx, dy = x[j] - x[i], y[j] - y[i]
        local r = sqrt(dx * dx + dy * dy + 0.5)
        ax = ax + mass[j] * dx / (r * r * r)
        ay = ay + mass[j] * dy / (r * r * r)
      end
    end
    vx[i], vy[i] = vx[i] + ax * DT, vy[i] + ay * DT
  end
  for i = 1, N do x[i], y[i] = x[i] + vx[i] * DT, y[i] + vy[i] * DT end
end
print(string.format("%.4f", x[1]))
