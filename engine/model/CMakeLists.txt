timbrel_library(model PUBLIC fmt::fmt)
