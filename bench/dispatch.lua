local PUSH <const>, LOAD <const>, STORE <const>, ADD <const> = 0, 1, 2, 3
local MULTIPLY <const>, REMAINDER <const>, JUMP_IF <const>, HALT <const> = 4, 5, 6, 7
local code = {LOAD, PUSH, MULTIPLY, LOAD, ADD, PUSH, REMAINDER, STORE, LOAD, PUSH, ADD, STORE, LOAD, JUMP_IF, LOAD, STORE, HALT}
local operand = {1, 31, 0, 2, 0, 1000003, 0, 1, 2, -1, 0, 2, 2, 1, 1, 2, 0}
local memory, stack, top, next = {7, 1500000}, {}, 0, 1
while true do
  local n, op = operand[next], code[next]
  next = next + 1
  if op == 0 then top = top + 1; stack[top] = n
  elseif op == 1 then top = top + 1; stack[top] = memory[n]
  elseif op == 2 then memory[n] = stack[top]; top = top - 1
  elseif op == 3 then top = top - 1; stack[top] = stack[top] + stack[top + 1]
  elseif op == 4 then top = top - 1; stack[top] = stack[top] * stack[top + 1]
  elseif op == 5 then top = top - 1; stack[top] = stack[top] % stack[top + 1]
  elseif op == 6 then
    if stack[top] ~= 0 then next = n end
    top = top - 1
  else break end
end
print(memory[2])
