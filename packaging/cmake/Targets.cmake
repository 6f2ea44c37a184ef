# Gives a target every source in and below the calling folder, but for main.cpp and the folders that
# have a CMakeLists.txt of their own. Each folder is compiled as one unit: most of the time goes on
# headers, so this builds and lints several times faster. Highway's *_simd.cpp files include
# themselves, and stay apart.
function(timbrel_add_sources target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp *.h)
  foreach(source IN LISTS sources)
    string(REGEX MATCH "^[^/]+" top "${source}")
    if(source STREQUAL "main.cpp" OR EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${top}/CMakeLists.txt")
      continue()
    endif()
    target_sources(${target} PRIVATE "${source}")
    if(source MATCHES "\\.cpp$" AND NOT source MATCHES "_simd\\.cpp$")
      get_filename_component(folder "${target}/${source}" DIRECTORY)
      string(MAKE_C_IDENTIFIER "${folder}" group)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}")
endfunction()

# timbrel_library(NAME [QT] [PUBLIC libraries...] [PRIVATE libraries...]) makes timbrel_NAME.
function(timbrel_library name)
  cmake_parse_arguments(arg "QT" "" "PUBLIC;PRIVATE" ${ARGN})
  add_library(timbrel_${name} STATIC)
  timbrel_add_sources(timbrel_${name})
  target_link_libraries(timbrel_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  if(arg_QT)
    set_target_properties(timbrel_${name} PROPERTIES AUTOMOC ON)
    # Widget code spends its time inside Qt; optimising it harder only slows the build.
    target_compile_options(timbrel_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# timbrel_tests(NAME [OWN_MAIN] libraries...) makes NAME_tests, which CTest runs as one test.
function(timbrel_tests name)
  cmake_parse_arguments(arg "OWN_MAIN" "" "" ${ARGN})
  add_executable(${name}_tests)
  timbrel_add_sources(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE ${arg_UNPARSED_ARGUMENTS} timbrel_test_support GTest::gmock)
  if(NOT arg_OWN_MAIN)
    target_link_libraries(${name}_tests PRIVATE GTest::gtest_main)
  endif()
  target_compile_options(${name}_tests PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name}_tests)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

# Adds every folder below the calling one that has a CMakeLists.txt.
function(timbrel_add_folders)
  file(GLOB lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder "${list}" DIRECTORY)
    add_subdirectory("${folder}")
  endforeach()
endfunction()
