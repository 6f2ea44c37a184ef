add_subdirectory(rig)
timbrel_tests(studio timbrel_studio_rig timbrel_render hwy::hwy)
