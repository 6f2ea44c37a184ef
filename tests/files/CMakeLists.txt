timbrel_tests(files timbrel_files timbrel_studio PkgConfig::Sndfile)
