timbrel_library(commands QT
  PUBLIC timbrel_link timbrel_render
  PRIVATE timbrel_analysis timbrel_devices timbrel_editor timbrel_gamepad timbrel_hardware Qt6::Widgets)
