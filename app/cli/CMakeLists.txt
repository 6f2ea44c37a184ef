timbrel_library(cli PRIVATE timbrel_commands CLI11::CLI11)
target_compile_definitions(timbrel_cli PRIVATE TIMBREL_VERSION="${PROJECT_VERSION}")
# It runs once, and optimising CLI11 takes longer than compiling any other file.
target_compile_options(timbrel_cli PRIVATE -O0)
