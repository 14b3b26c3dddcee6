local Heap = {}
Heap.__index = Heap
function Heap:add(n)
  self.size = self.size + 1
  local at = self.size
  while at ~= 1 and self.item[at // 2] > n do self.item[at] = self.item[at // 2]; at = at // 2 end
  self.item[at] = n
end
function Heap:take()
  local least, last, at = self.item[1], self.item[self.size], 1
  self.size = self.size - 1
  while true do
    local child = 2 * at
    if child > self.size then break end
    if child < self.size and self.item[child + 1] < self.item[child] then child = child + 1 end
    if self.item[child] >= last then break end
    self.item[at] = self.item[child]
    at = child
  end
  self.item[at] = last
  return least
end
local queue, seed, check, head = setmetatable({item = {}, size = 0}, Heap), 5, 0, {}
for _ = 1, 200 do
  for _ = 1, 1000 do seed = (seed * 421 + 17) % 99991; queue:add(seed) end
  for _ = 1, 1000 do check = (check * 3 + queue:take()) % 1000003 end
end
for _ = 1, 3000 do
  seed = (seed * 421 + 17) % 99991
  local before = head
  while before.next and before.next.key <= seed do before = before.next end
  before.next = {key = seed, next = before.next}
end
print(check .. " " .. head.next.key)
