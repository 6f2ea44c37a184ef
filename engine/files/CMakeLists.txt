set(patches "${PROJECT_SOURCE_DIR}/patches")
file(GLOB factory_files CONFIGURE_DEPENDS RELATIVE "${patches}"
  "${patches}/factory.json" "${patches}/*.tsv" "${patches}/studio/*.json" "${patches}/partials/*.json")
list(TRANSFORM factory_files PREPEND "${patches}/" OUTPUT_VARIABLE factory_paths)
set(embed "${PROJECT_SOURCE_DIR}/packaging/cmake/EmbedFiles.cmake")
set(factory "${CMAKE_CURRENT_BINARY_DIR}/factory_json.cpp")
add_custom_command(OUTPUT "${factory}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${patches}" "-DFILES=${factory_files}" "-DOUTPUT=${factory}" -P "${embed}"
  DEPENDS ${factory_paths} "${embed}"
  VERBATIM)

timbrel_library(files
  PUBLIC timbrel_model timbrel_module
  PRIVATE timbrel_link timbrel_studio nlohmann_json::nlohmann_json PkgConfig::Sndfile)
target_sources(timbrel_files PRIVATE "${factory}")
timbrel_add_folders()
