local n <const> = 12
local file, rising, falling, solutions = {}, {}, {}, 0
for i = 1, 2 * n do file[i], rising[i], falling[i] = false, false, false end
local function place(rank)
  if rank > n then solutions = solutions + 1; return end
  for f = 1, n do
    if not (file[f] or rising[rank + f] or falling[rank - f + n]) then
      file[f], rising[rank + f], falling[rank - f + n] = true, true, true
      place(rank + 1)
      file[f], rising[rank + f], falling[rank - f + n] = false, false, false
    end
  end
end
place(1)
print(solutions)
