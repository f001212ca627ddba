-- Prints what Neovim shows of a leak before and after an unsaved edit. It keeps to the API of Neovim 0.7.
local function first(field, value)
  return vim.tbl_filter(function(d) return d[field] == value end, vim.diagnostic.get(0))[1]
end

local function await(what, done)
  assert(vim.wait(180000, done, 20), "waited in vain for " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

local ok, err = pcall(function()
  local client = vim.lsp.start_client({ name = "gopls", cmd = { vim.env.SERVER }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  await("both servers", function() return first("code", "leakcheck/error") and first("source", "printf") end)

  local leak = first("code", "leakcheck/error")
  io.stdout:write(leak.source, " marks ", vim.fn.getline(leak.lnum + 1):sub(leak.col + 1, leak.end_col), "\n")
  vim.api.nvim_buf_set_text(0, leak.lnum, leak.col, leak.end_lnum, leak.end_col, { '"failed"' })
  await("the leak to go", function() return not first("code", "leakcheck/error") and first("source", "printf") end)
  io.stdout:write("after the edit, only printf\n")
end)
if not ok then
  io.stderr:write(err, "\n")
end
vim.cmd(ok and "qall!" or "cquit!")
