-- What a user does in door.machine. Neovim ends with status 1 if a step does not have its effect.

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "there is no " .. what)
end

local function session()
  await("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  local line = vim.fn.getline(diagnostic.lnum + 1)
  assert(line:sub(diagnostic.col + 1, diagnostic.end_col) == "fni", vim.inspect(diagnostic))
  assert(diagnostic.message:find('there is no State "fni"'), diagnostic.message)

  vim.fn.search("fin;")
  vim.lsp.buf.definition()
  await("jump", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 4, 6 }) end)

  vim.api.nvim_buf_set_text(0, diagnostic.lnum, diagnostic.col, diagnostic.lnum, diagnostic.end_col, { "fin" })
  await("end to the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("año say")
  vim.lsp.buf.rename("señal")
  await("new name", function() return vim.fn.getline(1) == "start señal;" end)
  vim.cmd("write")
end

local succeeded, message = pcall(session)
if not succeeded then io.stderr:write(message, "\n") end
vim.cmd(succeeded and "quitall!" or "cquit")
