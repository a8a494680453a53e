foreach(name clock monitor)
  add_executable(${name} ${name}.c display.c)
  target_link_libraries(${name} PRIVATE dotcell::linux)
endforeach()
