# The package as the tests and the benchmark use it, in place and with this build's flags. Users get it from setup.py.
execute_process(COMMAND ${PYTHON} -c "import sysconfig; print(sysconfig.get_path('include'), end='')" OUTPUT_VARIABLE python_headers)
file(GLOB sources CONFIGURE_DEPENDS native/*.c)
add_library(dotcell-python MODULE ${sources})
target_include_directories(dotcell-python SYSTEM PRIVATE ${python_headers})
target_compile_definitions(dotcell-python PRIVATE _GNU_SOURCE=1)
target_link_libraries(dotcell-python PRIVATE dotcell-kit pthread)
set_target_properties(dotcell-kit PROPERTIES POSITION_INDEPENDENT_CODE ON)
set_target_properties(dotcell-python PROPERTIES PREFIX "" OUTPUT_NAME _native.abi3 LIBRARY_OUTPUT_DIRECTORY dotcell)

file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} dotcell/*.py)
foreach(module ${modules})
  configure_file(${module} ${module} COPYONLY)
endforeach()
