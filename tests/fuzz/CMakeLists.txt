# Every build compiles the targets, so that they keep up with the parsers. Only ./run links a fuzzer.
add_library(fuzz_targets OBJECT)
timbrel_add_sources(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC timbrel_files timbrel_link)
if(TIMBREL_SANITIZE MATCHES "fuzzer")
  add_executable(timbrel_fuzz "${PROJECT_SOURCE_DIR}/tests/files/spectral/spectral_writer.cpp"
                              "${PROJECT_SOURCE_DIR}/app/plugin/shared/project.cpp")
  target_link_libraries(timbrel_fuzz PRIVATE fuzz_targets timbrel_instrument nlohmann_json::nlohmann_json)
  target_link_options(timbrel_fuzz PRIVATE -fsanitize=fuzzer)
else()
  target_compile_options(fuzz_targets PRIVATE -O0)
endif()
