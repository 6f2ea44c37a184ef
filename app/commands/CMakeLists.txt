timbrel_library(commands QT
  PUBLIC timbrel_link timbrel_instrument
  PRIVATE timbrel_analysis timbrel_devices timbrel_editor timbrel_gamepad timbrel_hardware timbrel_plugin_window timbrel_librarian Qt6::Widgets)
