# These run the program itself, and real JACK, PulseAudio and PipeWire servers of their own.
if(NOT TIMBREL_APP)
  return()
endif()
timbrel_tests(app timbrel_files nlohmann_json::nlohmann_json Qt6::Core PkgConfig::Jack PkgConfig::Sndfile)
target_compile_definitions(app_tests PRIVATE TIMBREL_PROGRAM="$<TARGET_FILE:timbrel>"
  TIMBREL_SERVERS="${PROJECT_BINARY_DIR}/servers" TIMBREL_WITH_SERVERS="${CMAKE_CURRENT_SOURCE_DIR}/with-servers")
add_dependencies(app_tests timbrel)
