# The program, which sees only libcpn's public header.

file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/mpi/relay\\.c$")
add_library(cpnoc_objects OBJECT ${sources}) # which tests/fuzz links too
add_executable(cpnoc main.c)
target_link_libraries(cpnoc PRIVATE cpnoc_objects cpn_static)
find_package(LibXml2 REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)
target_include_directories(cpnoc_objects PUBLIC . "${PROJECT_SOURCE_DIR}/cpn/include")
target_link_libraries(cpnoc_objects PUBLIC PkgConfig::JANSSON PkgConfig::XXHASH LibXml2::LibXml2 m)
if(CPNOC_CAIRO AND CAIRO_FOUND)
    target_compile_definitions(cpnoc_objects PRIVATE HAVE_CAIRO)
    target_link_libraries(cpnoc_objects PUBLIC PkgConfig::CAIRO)
endif()

# A report holds its own style and scripts, and the plotting library with its notice.
set(CPNOC_D3 /usr/share/nodejs/d3/dist/d3.min.js CACHE FILEPATH "D3, version 5 or later, for reports")
get_filename_component(d3_folder "${CPNOC_D3}" DIRECTORY)
find_file(CPNOC_D3_NOTICE NAMES LICENSE copyright PATHS "${d3_folder}/.." /usr/share/doc/node-d3 NO_DEFAULT_PATH
          DOC "The licence of D3")
file(GLOB scripts CONFIGURE_DEPENDS report/*.js)
embed(report_script ${scripts})
embed(report_style "${CMAKE_CURRENT_SOURCE_DIR}/report/page.css")
if(EXISTS "${CPNOC_D3}" AND CPNOC_D3_NOTICE)
    embed(report_library "${CPNOC_D3}")
    # Debian gives each of D3's modules a notice of its own.
    string(REPLACE "/node-d3/" "/node-d3*/" notices "${CPNOC_D3_NOTICE}")
    file(GLOB notices "${notices}")
    embed(report_notice ${notices})
else()
    message(STATUS "D3 or its licence was not found (CPNOC_D3, CPNOC_D3_NOTICE), so there will be no reports")
    embed(report_library)
    embed(report_notice)
endif()
target_sources(cpnoc_objects PRIVATE report_script.c report_style.c report_library.c report_notice.c)

# The program finds the shipped modules relative to itself, so the build tree mirrors an installation.
file(RELATIVE_PATH data "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/cpnoc")
target_compile_definitions(cpnoc_objects PRIVATE "DATA_FROM_PROGRAM=\"${data}\"")
set_target_properties(cpnoc PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
get_filename_component(data "${PROJECT_BINARY_DIR}/bin/${data}" ABSOLUTE)
file(MAKE_DIRECTORY "${data}")
foreach(folder library nets)
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${data}/${folder}" SYMBOLIC)
endforeach()

install(TARGETS cpnoc)

# Only this small program links MPI, so cpnoc starts as quickly with it as without, and runs where it is absent.
option(CPNOC_MPI "Share sweeps among the ranks of mpirun, if Open MPI is found" ON)
if(CPNOC_MPI)
    pkg_check_modules(OPENMPI QUIET IMPORTED_TARGET ompi-c)
endif()
if(CPNOC_MPI AND OPENMPI_FOUND)
    add_executable(cpnoc-mpi mpi/relay.c)
    target_link_libraries(cpnoc-mpi PRIVATE PkgConfig::OPENMPI)
    set_target_properties(cpnoc-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
                                               INSTALL_RPATH_USE_LINK_PATH ON)
    if(CPNOC_SANITIZE) # Open MPI never frees much of what it takes
        target_compile_options(cpnoc-mpi PRIVATE -fno-sanitize=address)
        target_link_options(cpnoc-mpi PRIVATE -fno-sanitize=address)
    endif()
    add_dependencies(cpnoc cpnoc-mpi)
    install(TARGETS cpnoc-mpi)
endif()
