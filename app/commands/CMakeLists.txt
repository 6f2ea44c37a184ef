timbrel_library(commands QT
  PUBLIC timbrel_render
  PRIVATE timbrel_analysis timbrel_devices timbrel_editor timbrel_gamepad Qt6::Widgets)
