# The real device code, compiled against stand-ins for RtAudio 6 and for RtMidi with an ALSA sequencer.
if(NOT TIMBREL_APP)
  return()
endif()
timbrel_tests(fake_devices timbrel_realtime timbrel_model Threads::Threads ${CMAKE_DL_LIBS})
file(GLOB device_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/app/devices/*.cpp")
target_sources(fake_devices_tests PRIVATE ${device_sources})
set_source_files_properties(${device_sources} PROPERTIES UNITY_GROUP devices)
target_include_directories(fake_devices_tests BEFORE PRIVATE include)
