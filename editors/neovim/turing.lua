-- Copy this file to ~/.config/nvim/plugin/. It needs Neovim 0.7 or later.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = { "*.t", "*.tu", "*.ti" },
  callback = function(event)
    vim.bo.filetype = "turing"
    vim.bo.commentstring = "% %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    local config = { name = "turing", cmd = { "turing", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      vim.g.turing_client = vim.g.turing_client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, vim.g.turing_client)
    end
  end,
})
