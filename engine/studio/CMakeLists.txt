timbrel_library(studio PUBLIC timbrel_model timbrel_module PRIVATE hwy::hwy PkgConfig::KissFft)
