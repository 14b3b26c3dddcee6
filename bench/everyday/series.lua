local sin, abs, floor = math.sin, math.abs, math.floor
local function f(x) return 3 * x ^ 2 - 2 * x + sin(x) end
local SLICES, area, quarter, plus, total = 1000000, 0.0, 0.0, 1, 0
for i = 0, SLICES - 1 do area = area + f((i + 0.5) * 2 / SLICES) * 2 / SLICES end
for k = 0, 3000000 do quarter = quarter + plus / (2 * k + 1); plus = -plus end
for n = 1, 150000 do
  local guess = n + 0.0
  while abs(guess * guess - n) >= 0.001 do guess = (guess + n / guess) / 2 end
  total = total + floor(guess + 0.5)
end
print(string.format("%.5f %.5f %d", area, 4 * quarter, total))
