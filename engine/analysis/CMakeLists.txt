timbrel_library(analysis PUBLIC timbrel_files PRIVATE timbrel_link timbrel_module timbrel_render PkgConfig::KissFft PkgConfig::Samplerate)
