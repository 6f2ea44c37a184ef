# These load the built bundle, as a host would.
if(NOT TIMBREL_APP)
  return()
endif()
pkg_check_modules(Lilv REQUIRED IMPORTED_TARGET lilv-0)
timbrel_tests(plugin timbrel_plugin_window PkgConfig::Lilv ${CMAKE_DL_LIBS})
target_compile_definitions(plugin_tests PRIVATE TIMBREL_BUNDLE="${PROJECT_BINARY_DIR}/lv2/timbrel.lv2")
add_dependencies(plugin_tests plugin)

set(bundle "${PROJECT_BINARY_DIR}/lv2/timbrel.lv2")
add_test(NAME turtle COMMAND lv2_validate manifest.ttl timbrel.ttl presets.ttl WORKING_DIRECTORY "${bundle}")
set_tests_properties(turtle PROPERTIES PASS_REGULAR_EXPRESSION "Found 0 errors")
