# What the front ends share. It is not installed, and it is ISO C but for NEEDS_LINUX in scripts/build_web.py.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(dotcell-kit STATIC ${sources})
target_include_directories(dotcell-kit PUBLIC . ../linux)
target_link_libraries(dotcell-kit PUBLIC dotcell::emu dotcell::linux m)
file(GLOB posix_sources base/decoder.c config/*.c client/*.c)
set_source_files_properties(${posix_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
# Without this, a 32-bit host cannot open a capture of over 2 GB, or measure a large disk.
target_compile_definitions(dotcell-kit PUBLIC _FILE_OFFSET_BITS=64)
