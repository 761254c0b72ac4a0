--[==[ A long comment can hold ]] and
more lines. ]==]
local page = [[<p>%s</p>]] -- a template
print(page:format("caf\u{E9}"), 0x10 // 2.5e0)
