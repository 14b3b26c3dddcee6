local name = "streams.tmp"
local f = assert(io.open(name, "w"))
for i = 1, 500000 do f:write(string.format("%7d%12.2f item%d\n", i, i / 4, i % 1000)) end
f:close()
local sum, total, letters = 0, 0.0, 0
f = assert(io.open(name))
while true do
  local n, price, rest = f:read("n", "n", "l")
  if not n then break end
  sum, total, letters = (sum + n) % 1000003, total + price, letters + #rest - 1
end
f:close()
os.remove(name)
print(string.format("%d %.2f %d", sum, total, letters))
