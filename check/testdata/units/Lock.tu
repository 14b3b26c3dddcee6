unit
module Lock
    export combination
    const combination := 1234
end Lock
