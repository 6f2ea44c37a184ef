timbrel_library(studio PUBLIC timbrel_model PRIVATE hwy::hwy)
