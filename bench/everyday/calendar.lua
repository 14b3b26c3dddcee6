local function isLeap(year) return year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0) end
local year, month, day, weekday, fridays = 1600, 1, 1, 6, 0
repeat
  local last
  if month == 4 or month == 6 or month == 9 or month == 11 then last = 30
  elseif month == 2 then if isLeap(year) then last = 29 else last = 28 end
  else last = 31 end
  if day == 13 and weekday == 5 then fridays = fridays + 1 end
  weekday = (weekday + 1) % 7
  if day < last then day = day + 1
  elseif month < 12 then day, month = 1, month + 1
  else day, month, year = 1, 1, year + 1 end
until year == 14000
print(fridays)
