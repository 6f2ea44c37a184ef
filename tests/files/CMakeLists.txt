timbrel_tests(files timbrel_files timbrel_module_rig timbrel_studio nlohmann_json::nlohmann_json PkgConfig::Sndfile)
