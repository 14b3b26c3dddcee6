local moves, deranged, item = 0, 0, {1, 2, 3, 4, 5, 6, 7, 8, 9}
local function hanoi(discs, source, target, spare)
  if discs > 0 then
    hanoi(discs - 1, source, spare, target)
    moves = moves + 1
    hanoi(discs - 1, spare, target, source)
  end
end
local function swap(a, i, j) a[i], a[j] = a[j], a[i] end
local function permute(k)
  if k == 9 then
    local fixed = false
    for i = 1, 9 do fixed = fixed or item[i] == i end
    if not fixed then deranged = deranged + 1 end
  else
    for i = k, 9 do swap(item, k, i); permute(k + 1); swap(item, k, i) end
  end
end
hanoi(20, 1, 3, 2)
permute(1)
print(moves .. " " .. deranged)
