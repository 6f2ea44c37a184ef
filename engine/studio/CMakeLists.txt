timbrel_library(studio PUBLIC timbrel_model)
