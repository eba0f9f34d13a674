# Each tests/FOLDER/NAME_test.c is one program, FOLDER_NAME_test, and one test, FOLDER/NAME.

pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)
find_package(LibXml2 REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC . "${PROJECT_SOURCE_DIR}/cpn" "${UTHASH_INCLUDE_DIR}")
target_compile_definitions(test_support PUBLIC "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                                               "CPNOC_PROGRAM=\"$<TARGET_FILE:cpnoc>\"")
if(CPNOC_CAIRO AND CAIRO_FOUND)
    target_compile_definitions(test_support PUBLIC HAVE_CAIRO)
endif()
target_link_libraries(test_support PUBLIC cpn_internal PkgConfig::CUNIT PkgConfig::JANSSON LibXml2::LibXml2 m)

# A sanitizer's usual exit status, 1, is one that tests expect of cpnoc.
set(environment "CPNOC_CACHE=${PROJECT_BINARY_DIR}/cache" ASAN_OPTIONS=exitcode=99:malloc_context_size=4 UBSAN_OPTIONS=exitcode=99
                TSAN_OPTIONS=exitcode=99)

file(GLOB tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.c)
foreach(source IN LISTS tests)
    string(REGEX REPLACE "_test\\.c$" "" name "${source}")
    string(REPLACE "/" "_" program "${name}_test")
    add_executable(${program} "${source}")
    target_link_libraries(${program} PRIVATE test_support)
    add_test(NAME "${name}" COMMAND ${program})
    set_tests_properties("${name}" PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
    if(name MATCHES "^(cli|faults|limit|workload|library|verify)/")
        add_dependencies(${program} cpnoc)
    endif()
endforeach()

# These install the build.
foreach(program cli_install_test docs_manual_test)
    add_dependencies(${program} cpn cpnoc shipped)
    target_compile_definitions(${program} PRIVATE "CMAKE_PROGRAM=\"${CMAKE_COMMAND}\""
                                                  "BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
endforeach()

# An allocator that fails on demand, to preload.
add_library(scarcity MODULE faults/scarcity.c)
target_compile_options(scarcity PRIVATE -fno-sanitize=all -fno-builtin)
target_link_options(scarcity PRIVATE -fno-sanitize=all)
target_link_libraries(scarcity PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(faults_memory_test scarcity)
target_compile_definitions(faults_memory_test PRIVATE "SCARCITY=\"$<TARGET_FILE:scarcity>\"")

# A second opinion on the line-switched NoC.
add_executable(yardstick bench/line_switch.c)
target_compile_options(yardstick PRIVATE -w)
target_link_libraries(yardstick PRIVATE m)
add_dependencies(sim_line_switched_test yardstick)
target_compile_definitions(sim_line_switched_test PRIVATE "YARDSTICK_PROGRAM=\"$<TARGET_FILE:yardstick>\"")

# And one on the wormhole NoC.
add_executable(wormhole_yardstick bench/wormhole.c)
target_compile_options(wormhole_yardstick PRIVATE -w)
target_link_libraries(wormhole_yardstick PRIVATE m)
add_dependencies(library_wormhole_test wormhole_yardstick)
target_compile_definitions(library_wormhole_test PRIVATE "YARDSTICK_PROGRAM=\"$<TARGET_FILE:wormhole_yardstick>\"")

add_subdirectory(fuzz)
