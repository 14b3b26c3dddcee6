local particles, count, seed = {}, 0, 1
local function add()
  count = count + 1
  seed = (seed * 1021 + 7) % 2000003
  particles[count] = {x = seed % 1000, speed = seed % 13 + 1, energy = seed % 97 + 1, alive = true}
end
for _ = 1, 400 do
  for _ = 1, 500 do add() end
  for i = 1, count do
    local p = particles[i]
    p.x = (p.x + p.speed) % 1000
    p.energy = p.energy - 1
    p.alive = p.energy > 0
  end
  local kept = 0
  for i = 1, count do
    local p = particles[i]
    if p.alive then kept = kept + 1; particles[kept] = p end
  end
  count = kept
end
local sum = 0
for i = 1, count do sum = sum + particles[i].x end
print(count .. " " .. sum)
