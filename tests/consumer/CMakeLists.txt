# A project that uses dotcell: installed, or fetched from DOTCELL_URL.
cmake_minimum_required(VERSION 3.16)
project(consumer C)

if(DOTCELL_URL)
  include(FetchContent)
  FetchContent_Declare(dotcell GIT_REPOSITORY ${DOTCELL_URL} GIT_TAG ${DOTCELL_TAG})
  FetchContent_MakeAvailable(dotcell)
  if(TARGET dotcell::linux OR TARGET dotcell-command)
    message(FATAL_ERROR "a subproject must build only the portable libraries")
  endif()
else()
  find_package(dotcell 0.1 REQUIRED)
  link_libraries(dotcell::linux)
endif()

add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE dotcell::dotcell dotcell::emu)
