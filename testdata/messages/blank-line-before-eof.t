var mark : int
loop
    exit when eof
    get mark % FAILS "write `get skip`"
end loop
