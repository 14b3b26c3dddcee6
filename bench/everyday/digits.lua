local digit, used, list, hits = {1}, 1, {}, 0
for n = 2, 1800 do
  local carry = 0
  for i = 1, used do
    local product = digit[i] * n + carry
    digit[i], carry = product % 10, product // 10
  end
  while carry ~= 0 do used = used + 1; digit[used] = carry % 10; carry = carry // 10 end
end
for i = 1, 5000 do list[i] = i * 3 end
for wanted = 1, 200000 do
  local low, high, found = 1, 5000, false
  while not found and low <= high do
    local middle = (low + high) // 2
    if list[middle] == wanted % 15000 then found = true
    elseif list[middle] < wanted % 15000 then low = middle + 1
    else high = middle - 1 end
  end
  if found then hits = hits + 1 end
end
print(used .. " " .. hits)
