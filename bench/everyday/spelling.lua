local min, byte, d = math.min, string.byte, {}
for i = 0, 40 do d[i] = {} end
local function distance(a, b)
  for i = 0, #a do d[i][0] = i end
  for j = 0, #b do d[0][j] = j end
  for i = 1, #a do for j = 1, #b do
    local cost = 1
    if byte(a, i) == byte(b, j) then cost = 0 end
    d[i][j] = min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + cost)
  end end
  return d[#a][#b]
end
local word, seed, total = {}, 7, 0
for i = 1, 90 do
  word[i] = ""
  for _ = 1, 10 + i % 15 do
    seed = (75 * seed + 74) % 65537
    word[i] = word[i] .. string.char(97 + seed % 6)
  end
end
for i = 1, #word do for j = 1, #word do total = total + distance(word[i], word[j]) end end
print(total)
