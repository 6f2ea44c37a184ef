timbrel_library(hardware
  PUBLIC timbrel_link timbrel_realtime Threads::Threads
  PRIVATE timbrel_files Qt6::SerialPort)
