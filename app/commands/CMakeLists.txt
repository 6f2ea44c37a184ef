timbrel_library(commands QT
  PUBLIC timbrel_render
  PRIVATE timbrel_devices nlohmann_json::nlohmann_json Qt6::Widgets)
