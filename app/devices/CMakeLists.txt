timbrel_library(devices
  PUBLIC timbrel_realtime Threads::Threads
  PRIVATE PkgConfig::RtAudio PkgConfig::RtMidi ${CMAKE_DL_LIBS})
