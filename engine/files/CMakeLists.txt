set(factory "${CMAKE_CURRENT_BINARY_DIR}/factory_json.cpp")
add_custom_command(OUTPUT "${factory}"
  COMMAND "${CMAKE_COMMAND}" "-DINPUT=${PROJECT_SOURCE_DIR}/patches/factory.json" "-DOUTPUT=${factory}"
          -DFUNCTION=factoryJson -P "${PROJECT_SOURCE_DIR}/packaging/cmake/EmbedText.cmake"
  DEPENDS "${PROJECT_SOURCE_DIR}/patches/factory.json"
  VERBATIM)

timbrel_library(files
  PUBLIC timbrel_model timbrel_module
  PRIVATE timbrel_link timbrel_studio nlohmann_json::nlohmann_json PkgConfig::Sndfile)
target_sources(timbrel_files PRIVATE "${factory}")
timbrel_add_folders()
