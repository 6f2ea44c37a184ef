timbrel_library(module PRIVATE hwy::hwy PkgConfig::KissFft)
timbrel_add_folders()
