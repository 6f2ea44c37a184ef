timbrel_add_folders()
timbrel_tests(module timbrel_module_rig timbrel_files hwy::hwy PkgConfig::KissFft)
