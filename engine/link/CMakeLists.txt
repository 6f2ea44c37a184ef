timbrel_library(link PUBLIC timbrel_model timbrel_module)
