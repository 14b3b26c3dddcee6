% The first program: turing examples/hello.t
put "Hello, world!"
