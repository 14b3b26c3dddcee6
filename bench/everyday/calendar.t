% Counts the Fridays that fall on a 13th, a day at a time.
function isLeap (year : int) : boolean
    result year mod 4 = 0 and (year mod 100 not= 0 or year mod 400 = 0)
end isLeap

var year := 1600
var month, day := 1
var weekday := 6
var fridays := 0
loop
    var last : int
    case month of
        label 4, 6, 9, 11 :
            last := 30
        label 2 :
            if isLeap (year) then
                last := 29
            else
                last := 28
            end if
        label :
            last := 31
    end case
    if day = 13 and weekday = 5 then
        fridays := fridays + 1
    end if
    weekday := (weekday + 1) mod 7
    if day < last then
        day := day + 1
    elsif month < 12 then
        day := 1
        month := month + 1
    else
        day := 1
        month := 1
        year := year + 1
    end if
    exit when year = 14000
end loop
put fridays
