local PUZZLE = "800000000003600000070090200050007000000045700000100030001000068008500010090000400"
local grid, inRow, inColumn, inBox, tries = {}, {}, {}, {}, 0
local function solved(square)
  if square == 81 then return true end
  local r, c = square // 9, square % 9
  local b = r // 3 * 3 + c // 3
  if grid[r][c] ~= 0 then return solved(square + 1) end
  for d = 1, 9 do
    if not inRow[r][d] and not inColumn[c][d] and not inBox[b][d] then
      tries = tries + 1
      grid[r][c], inRow[r][d], inColumn[c][d], inBox[b][d] = d, true, true, true
      if solved(square + 1) then return true end
      grid[r][c], inRow[r][d], inColumn[c][d], inBox[b][d] = 0, false, false, false
    end
  end
  return false
end
local function none() return {false, false, false, false, false, false, false, false, false} end
for _ = 1, 10 do
  for i = 0, 8 do grid[i], inRow[i], inColumn[i], inBox[i] = {}, none(), none(), none() end
  for r = 0, 8 do for c = 0, 8 do
    local d = tonumber(PUZZLE:sub(9 * r + c + 1, 9 * r + c + 1))
    grid[r][c] = d
    if d > 0 then inRow[r][d], inColumn[c][d], inBox[r // 3 * 3 + c // 3][d] = true, true, true end
  end end
  assert(solved(0))
end
print(tries)
