local byte, min = string.byte, math.min
local function distance(a, b)
  local row = {}
  for j = 0, #b do row[j] = j end
  for i = 1, #a do
    local diagonal = row[0]
    row[0] = i
    for j = 1, #b do
      local above = row[j]
      if byte(a, i) == byte(b, j) then row[j] = diagonal else row[j] = 1 + min(diagonal, above, row[j - 1]) end
      diagonal = above
    end
  end
  return row[#b]
end
local function vowels(s)
  local count = 0
  for i = 1, #s do
    local c = byte(s, i)
    if c == 97 or c == 101 or c == 105 or c == 111 or c == 117 then count = count + 1 end
  end
  return count
end
local words, seed = {}, 1
for w = 1, 100 do
  words[w] = ""
  for _ = 1, 20 do
    seed = (seed * 1021 + 7) % 2000003
    words[w] = words[w] .. string.char(97 + seed % 16)
  end
end
local far, voiced = 0, 0
for i = 1, 100 do
  for j = 1, 100 do
    far = far + distance(words[i], words[j])
    for _ = 1, 10 do voiced = voiced + vowels(words[j]) end
  end
end
print(far .. " " .. voiced)
