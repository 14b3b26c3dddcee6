unit
module Client
    import Stack
    export size
    const size := 3
end Client
