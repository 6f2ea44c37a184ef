timbrel_library(conversion PUBLIC timbrel_model PRIVATE timbrel_link timbrel_studio fmt::fmt PkgConfig::KissFft)
