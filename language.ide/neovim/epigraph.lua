-- Epigraph in Neovim 0.7 or later. Copy this into init.lua; `epigraph` must be on the PATH.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.epi",
  callback = function(event)
    vim.bo[event.buf].filetype = "epigraph"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    client = client or vim.lsp.start_client({ name = "epigraph", cmd = { "epigraph", "lsp" }, root_dir = vim.fn.getcwd() })
    vim.lsp.buf_attach_client(event.buf, client)
  end,
})
