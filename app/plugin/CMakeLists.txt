# docs/architecture.md says how the parts fit together.
pkg_check_modules(Lv2 REQUIRED IMPORTED_TARGET GLOBAL lv2)
pkg_check_modules(Xcb REQUIRED IMPORTED_TARGET GLOBAL xcb)
timbrel_add_folders()

set(bundle "${PROJECT_BINARY_DIR}/lv2/timbrel.lv2")
set_target_properties(timbrel_lv2 timbrel_lv2_ui PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${bundle}")
foreach(library timbrel_lv2 timbrel_lv2_ui)
  # A host loads many plug-ins into one process, so each shows it nothing but its entry point.
  target_link_options(${library} PRIVATE "LINKER:--no-undefined" "LINKER:--as-needed"
                      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endforeach()

set(turtle "${bundle}/manifest.ttl" "${bundle}/timbrel.ttl" "${bundle}/presets.ttl")
add_custom_command(OUTPUT ${turtle}
  COMMAND timbrel_describe_lv2 "${bundle}"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/timbrel" "${bundle}/timbrel-editor"
  DEPENDS timbrel_describe_lv2
  VERBATIM)
add_custom_target(plugin ALL DEPENDS ${turtle} timbrel_lv2 timbrel_lv2_ui)

include(GNUInstallDirs)
# Hosts look in lib/lv2 whatever the architecture, and for one user in ~/.lv2.
install(TARGETS timbrel_lv2 timbrel_lv2_ui LIBRARY DESTINATION lib/lv2/timbrel.lv2)
install(FILES ${turtle} DESTINATION lib/lv2/timbrel.lv2)
install(CODE "set(editor \"../../../${CMAKE_INSTALL_BINDIR}/timbrel\")")
install(SCRIPT install_links.cmake)
