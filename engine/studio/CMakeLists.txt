timbrel_library(studio PUBLIC timbrel_model timbrel_module PRIVATE hwy::hwy)
# Position-independent code would otherwise inline no function that has a name outside its file.
target_compile_options(timbrel_studio PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
