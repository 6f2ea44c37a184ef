timbrel_library(spectra PUBLIC timbrel_model PRIVATE PkgConfig::KissFft)
