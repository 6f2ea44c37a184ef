set(words "${CMAKE_CURRENT_BINARY_DIR}/stand_in_words.cpp")
add_custom_command(OUTPUT "${words}" COMMAND timbrel_rom_maker "${words}" DEPENDS timbrel_rom_maker VERBATIM)

timbrel_library(module PRIVATE hwy::hwy)
target_sources(timbrel_module PRIVATE "${words}")
timbrel_add_folders()
