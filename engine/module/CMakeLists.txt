timbrel_library(module PRIVATE hwy::hwy PkgConfig::KissFft)
