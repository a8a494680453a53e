find_library(CMOCKA cmocka REQUIRED)

add_library(rig STATIC support/rig.c)
target_include_directories(rig PUBLIC support)
target_link_libraries(rig PUBLIC dotcell::emu)

file(GLOB units CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${units})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE rig ${CMOCKA})
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_executable(soak soak.c)
target_link_libraries(soak PRIVATE rig)
add_test(NAME soak_slice COMMAND soak 10000)
add_test(NAME soak_fails_without_healing COMMAND soak 500 off)
set_tests_properties(soak_fails_without_healing PROPERTIES PASS_REGULAR_EXPRESSION ", [1-9][0-9][0-9]+ not healed")
