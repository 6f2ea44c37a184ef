timbrel_library(output_stage PUBLIC timbrel_module PRIVATE PkgConfig::Samplerate)
