-- Sees an error, applies its fix, renames across two files, formats, and saves.
local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "never saw " .. what)
end

local function shows(text)
  return function()
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n"):find(text, 1, true) ~= nil
  end
end

await("the error", function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
assert(found.message:find("`totl` has not been declared", 1, true), found.message)
assert(found.lnum == 2 and found.col == #'put "😀",', "the error is in the wrong place")

vim.api.nvim_win_set_cursor(0, { 3, found.col })
vim.ui.select = function(items, _, choose) choose(items[1], 1) end
vim.lsp.buf.code_action()
await("the fix", shows(",total"))
await("the error go", function() return #vim.diagnostic.get(0) == 0 end)

vim.lsp.buf.rename("sum")
await("the new name", shows("if sum"))

local format = vim.lsp.buf.format or vim.lsp.buf.formatting
format()
await("the layout", shows("    put"))
vim.cmd("wall | qall")
