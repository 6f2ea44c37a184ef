timbrel_library(plugin_window
  PUBLIC timbrel_plugin_shared timbrel_editor
  PRIVATE PkgConfig::Xcb)
