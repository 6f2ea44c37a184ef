timbrel_library(analysis PUBLIC timbrel_files PRIVATE timbrel_link timbrel_module timbrel_render timbrel_studio Threads::Threads PkgConfig::KissFft PkgConfig::Samplerate)
