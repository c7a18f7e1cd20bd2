-- Works on job.py as a user would, and prints what it saw as JSON.
local seen = {}

local function await(what, condition)
  assert(vim.wait(tonumber(arg[1]), condition, 20), "Gave up waiting for " .. what)
end

local function await_diagnostics(count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
end

local function apply(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, title) end })
end

local function ask(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, tonumber(arg[1]))))
  return answer.result
end

vim.cmd.edit("job.py")
await_diagnostics(2)
seen.diagnostics = vim.tbl_map(function(found) return { found.code, found.lnum + 1 } end, vim.diagnostic.get(0))

vim.fn.search("input.tableName")
seen.hover = ask("textDocument/hover").contents.value

vim.fn.search("split")
seen.labels = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion").items)
apply("Change to")
await_diagnostics(1)
seen.fixed = vim.trim(vim.api.nvim_get_current_line())

vim.fn.search("acme")
apply("Declare")
await_diagnostics(0)
vim.cmd("silent wall")

io.stdout:write(vim.json.encode(seen))
