-- Drives the server from a client that the project did not write:
--   nvim --headless -u language.ide/neovim/epigraph.lua -c 'luafile language.ide/neovim/test.lua'
local function ask(method, params)
  params = vim.tbl_extend("keep", params or {}, vim.lsp.util.make_position_params())
  local answer = select(2, next(assert(vim.lsp.buf_request_sync(0, method, params, 30000))))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function await_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
end

local function line(number)
  return vim.fn.getline(number)
end

local steps = {
  function()
    local path = vim.fn.tempname() .. " é.epi"
    vim.fn.writefile({ "parameter days=4 // 😀", "model M = SI(beta = /* β */ dyas) {", "closure wellMixed", "threshold days }" }, path)
    vim.cmd("edit " .. vim.fn.fnameescape(path))
    await_diagnostics(1)
    assert(vim.diagnostic.get(0)[1].code == "E101")
  end,
  function()
    vim.fn.cursor(2, 31)
    local range = vim.lsp.util.make_range_params().range
    vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", { range = range, context = { diagnostics = {} } })[1].edit, "utf-16")
    await_diagnostics(0)
  end,
  function()
    vim.fn.cursor(2, 31)
    assert(ask("textDocument/hover").contents.value:find("= 4"))
    assert(ask("textDocument/definition")[1].range.start.line == 0)
    assert(#ask("textDocument/references", { context = { includeDeclaration = false } }) == 2)
  end,
  function()
    vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { newName = "span" }), "utf-16")
    assert(line(4) == "threshold span }", line(4))
  end,
  function()
    vim.fn.cursor(3, 11)
    assert(ask("textDocument/completion").items[1].label == "wellMixed")
  end,
  function()
    assert(#ask("textDocument/documentSymbol") == 2)
    assert(ask("textDocument/foldingRange")[1].startLine == 1)
    assert(vim.deep_equal({ unpack(ask("textDocument/semanticTokens/full").data, 1, 10) }, { 0, 0, 9, 0, 0, 0, 10, 4, 4, 0 }))
  end,
  function()
    vim.lsp.util.apply_text_edits(ask("textDocument/formatting", { options = { tabSize = 4, insertSpaces = true } }), 0, "utf-16")
    assert(line(1) == "parameter span = 4 // 😀" and line(4) == "    closure wellMixed", line(1))
  end,
  function()
    local library = vim.fn.expand("%:h") .. "/library.epi"
    vim.fn.writefile({ "parameter other = 1" }, library)
    vim.api.nvim_buf_set_lines(0, 0, 1, true, { 'import "library.epi"' })
    await_diagnostics(2)
    vim.fn.writefile({ "parameter span = 4" }, library)
    await_diagnostics(0)
  end,
}

local failed = 0
for number, step in ipairs(steps) do
  local ok, reason = pcall(step)
  if not ok then
    failed = failed + 1
    io.stdout:write(("step %d: %s\n"):format(number, reason))
  end
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(#steps - failed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit")
