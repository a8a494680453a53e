# dotcell_library(NAME ALIAS FOLDER [DEPENDENCY]) makes the static library NAME, known as dotcell::ALIAS, from
# FOLDER. For a host it also makes NAME-shared, which exports only what the public headers declare.
function(dotcell_library name alias folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  add_library(${name} STATIC ${sources})
  add_library(dotcell::${alias} ALIAS ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${alias})
  target_link_libraries(${name} PUBLIC ${ARGN})
  set(targets ${name})

  if(DOTCELL_HOST)
    add_library(${name}-shared SHARED ${sources})
    # Callers hold the state structs, whose size may change with any minor version.
    set_target_properties(${name}-shared PROPERTIES OUTPUT_NAME ${name} EXPORT_NAME ${alias}-shared
                          VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                          C_VISIBILITY_PRESET hidden INSTALL_RPATH $ORIGIN EXCLUDE_FROM_ALL ${DOTCELL_SANITIZE})
    target_compile_definitions(${name}-shared PRIVATE DOTCELL_BUILDING_SHARED)
    list(TRANSFORM ARGN APPEND -shared OUTPUT_VARIABLE shared_dependencies)
    target_link_libraries(${name}-shared PUBLIC ${shared_dependencies})
    set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    list(APPEND targets ${name}-shared)
  endif()

  foreach(target ${targets})
    set_target_properties(${target} PROPERTIES C_STANDARD 11)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${folder}>)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
      # So that a linker's --gc-sections leaves out the drivers and fonts that a firmware does not use.
      target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    endif()
    if(folder STREQUAL "linux")
      target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
    endif()
  endforeach()
endfunction()
