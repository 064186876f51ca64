# Writes prescope.1 into the working folder. Its commands and options are those that PROGRAM
# --help prints, so the two cannot differ.
cmake_minimum_required(VERSION 3.22)

function(read_help out)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0
                          "${PROGRAM}" ${ARGN} --help
                  OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${out} "${text}" PARENT_SCOPE)
endfunction()

# CLI11 prints a table whose second column starts after 30 characters, on the next line if the
# first is too long.
function(to_roff text out)
  string(REPEAT " " 30 margin)
  string(REPEAT "[^\n]" 26 cell)
  string(REGEX REPLACE "\n  -h,[^\n]*" "" text "\n${text}")
  string(REGEX REPLACE " *\n${margin}" "\t" text "${text}")
  string(REGEX REPLACE "\n  (prescope [^\n]*)" "\n.IP\n.EX\n\\1\n.EE" text "${text}")
  string(REGEX REPLACE "\n  ([^ ][^\n\t]*)\t" "\n.TP\n.B \\1\n" text "${text}")
  string(REGEX REPLACE "\n  ([^ ]${cell}) " "\n.TP\n.B \\1\n" text "${text}")
  string(REGEX REPLACE "\nUsage: [^\n[]*prescope" "\n.IP\n.B prescope" text "${text}")
  string(REGEX REPLACE "\n(Positionals|Options):" "" text "${text}")
  string(REGEX REPLACE "\n(Examples?:)" "\n.PP\n\\1" text "${text}")
  string(REGEX REPLACE " *\n+" "\n" text "${text}")
  # Commands must survive being copied from the page.
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(REPLACE "^" "\\(ha" text "${text}")
  string(REGEX REPLACE ",([a-z])" ",\\\\:\\1" text "${text}")
  string(STRIP "${text}" text)
  set(${out} "${text}" PARENT_SCOPE)
endfunction()

read_help(overview)
string(REGEX MATCH "\nSubcommands:(\n  [^\n]*)+" table "${overview}")
string(REGEX MATCHALL "\n  [a-z]+" names "${table}")
if(NOT names)
  message(WARNING "This CLI11 prints --help in an unknown form: the man page lists no commands")
endif()
set(COMMANDS "")
foreach(name ${names})
  string(STRIP "${name}" name)
  read_help(help ${name})
  to_roff("${help}" section)
  string(APPEND COMMANDS "\n.SS ${name}\n${section}")
endforeach()
configure_file("${CMAKE_CURRENT_LIST_DIR}/prescope.1.in" prescope.1 @ONLY)
file(TOUCH prescope.1)
