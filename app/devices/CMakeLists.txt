timbrel_library(devices
  PUBLIC timbrel_realtime Threads::Threads
  PRIVATE PkgConfig::RtAudio PkgConfig::RtMidi ${CMAKE_DL_LIBS})
foreach(library Alsa Jack Pulse)
  if(${library}_FOUND)
    string(TOUPPER ${library} name)
    target_link_libraries(timbrel_devices PRIVATE PkgConfig::${library})
    target_compile_definitions(timbrel_devices PRIVATE TIMBREL_HAS_${name})
  endif()
endforeach()
