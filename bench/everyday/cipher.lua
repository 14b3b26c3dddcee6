local byte, char, sub, find = string.byte, string.char, string.sub, string.find
local function shifted(text, key)
  local answer = {}
  for i = 1, #text do
    local c = byte(text, i)
    if c >= 97 and c <= 122 then answer[i] = (c - 97 + key) % 26 + 97 else answer[i] = c end
  end
  return char(table.unpack(answer))
end
local line, vowels, longest = "the quick brown fox jumps over the lazy dog, and naps in the afternoon sun", 0, 0
for turn = 1, 8000 do
  line = shifted(line, turn % 26)
  for i = 1, #line do if find("aeiou", sub(line, i, i), 1, true) then vowels = vowels + 1 end end
  local rest = line
  while true do
    local gap = find(rest, " ", 1, true)
    if not gap then break end
    longest, rest = math.max(longest, #sub(rest, 1, gap - 1)), sub(rest, gap + 1)
  end
end
print(vowels .. " " .. longest .. " " .. line)
