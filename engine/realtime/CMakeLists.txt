timbrel_library(realtime PUBLIC timbrel_model timbrel_link PRIVATE timbrel_output_stage timbrel_studio hwy::hwy)
