local ITEMS, CAPACITY, weight, worth, best, ways = 300, 20000, {}, {}, {}, {}
for i = 1, ITEMS do weight[i], worth[i] = 20 + i * 37 % 211, 5 + i * i % 97 end
for w = 0, CAPACITY do best[w], ways[w] = 0, 0 end
ways[0] = 1
for i = 1, ITEMS do
  for w = CAPACITY, weight[i], -1 do
    if best[w - weight[i]] + worth[i] > best[w] then best[w] = best[w - weight[i]] + worth[i] end
  end
  for w = weight[i], CAPACITY do ways[w] = (ways[w] + ways[w - weight[i]]) % 1000007 end
end
print(best[CAPACITY] .. " " .. ways[CAPACITY])
