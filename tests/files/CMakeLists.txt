timbrel_tests(files timbrel_files timbrel_module_rig timbrel_studio PkgConfig::Sndfile)
