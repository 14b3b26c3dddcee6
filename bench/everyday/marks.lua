local COUNT, pupils, seed = 2200, {}, 1
for i = 1, COUNT do
  seed = (seed * 1103 + 12345) % 100003
  pupils[i] = {name = "pupil" .. seed, mark = seed % 1000, average = seed / 1000}
end
repeat
  local sorted = true
  for i = 1, COUNT - 1 do
    if pupils[i].mark > pupils[i + 1].mark then
      pupils[i], pupils[i + 1], sorted = pupils[i + 1], pupils[i], false
    end
  end
until sorted
print(pupils[COUNT // 2].name)
for i = 2, COUNT do
  local held, j = pupils[i], i - 1
  while j >= 1 and pupils[j].name > held.name do pupils[j + 1] = pupils[j]; j = j - 1 end
  pupils[j + 1] = held
end
print(pupils[COUNT // 2].mark)
