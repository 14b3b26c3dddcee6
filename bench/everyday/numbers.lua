local longest, coprime, triples = 0, 0, 0
for start = 1, 40000 do
  local n, steps = start, 0
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    steps = steps + 1
  end
  if steps > longest then longest = steps end
end
for i = 1, 700 do for j = 1, 700 do
  local a, b = i, j
  while b ~= 0 do a, b = b, a % b end
  if a == 1 then coprime = coprime + 1 end
end end
for a = 1, 250 do for b = a, 250 do for c = b, 250 do
  if a * a + b * b == c * c then triples = triples + 1 end
end end end
print(longest .. " " .. coprime .. " " .. triples)
