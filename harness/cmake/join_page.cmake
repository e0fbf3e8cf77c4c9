# Writes `folder`/index.html to `output`, with its style sheets and its script inline.
# The script's modules are joined into one, each after those that it imports, so their top-level
# names must differ.
cmake_minimum_required(VERSION 3.22)

function(append_module name)
  if(name IN_LIST joined)
    return()
  endif()
  list(APPEND joined "${name}")
  file(READ "${folder}/${name}" text)
  while(text MATCHES "import {[^}]*} from \"[.]/([a-z_]+[.]js)\";\n")
    string(REPLACE "${CMAKE_MATCH_0}" "" text "${text}")
    append_module("${CMAKE_MATCH_1}")
  endwhile()
  set(script "${script}${text}" PARENT_SCOPE)
  set(joined "${joined}" PARENT_SCOPE)
endfunction()

file(READ "${folder}/index.html" page)
while(page MATCHES "<link rel=\"stylesheet\" href=\"([a-z_]+[.]css)\" />")
  file(READ "${folder}/${CMAKE_MATCH_1}" style)
  string(REPLACE "${CMAKE_MATCH_0}" "<style>\n${style}</style>" page "${page}")
endwhile()
append_module(main.js)
string(REPLACE " src=\"main.js\">" ">\n${script}" page "${page}")
file(WRITE "${output}" "${page}")
