timbrel_library(studio PUBLIC timbrel_model timbrel_module PRIVATE hwy::hwy PkgConfig::KissFft)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT TIMBREL_SANITIZE)
  # At -O2, g++ leaves a loop over a block of any length scalar.
  target_compile_options(timbrel_studio PRIVATE -fvect-cost-model=dynamic -fpeel-loops)
endif()
