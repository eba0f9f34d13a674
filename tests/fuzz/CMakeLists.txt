# Each NAME.c is a target of tools/fuzz. An ordinary build only compiles them.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
file(GLOB harnesses CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.c)
add_library(fuzz_support OBJECT ${support})
target_link_libraries(fuzz_support PUBLIC test_support cpnoc_objects)

if(NOT CPNOC_FUZZ)
    target_sources(fuzz_support PRIVATE ${harnesses})
    return()
endif()

target_compile_options(fuzz_support PRIVATE -fno-sanitize=fuzzer-no-link)
set(wrapped protect interpret sim_start ml_world_new) # in support/shortcuts.c
list(TRANSFORM wrapped PREPEND "LINKER:--wrap=")
foreach(source IN LISTS harnesses)
    string(REGEX REPLACE "(.*)\\.c$" "fuzz_\\1" program "${source}")
    add_executable(${program} "${source}")
    target_link_libraries(${program} PRIVATE fuzz_support cpnoc_objects)
    target_link_options(${program} PRIVATE -fsanitize=fuzzer ${wrapped})
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endforeach()
