timbrel_library(devices
  PUBLIC timbrel_realtime Threads::Threads
  PRIVATE PkgConfig::RtAudio PkgConfig::RtMidi ${CMAKE_DL_LIBS})
if(Jack_FOUND)
  target_link_libraries(timbrel_devices PRIVATE PkgConfig::Jack)
  target_compile_definitions(timbrel_devices PRIVATE TIMBREL_HAS_JACK)
endif()
