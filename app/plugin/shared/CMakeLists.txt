timbrel_library(plugin_shared
  PUBLIC timbrel_instrument
  PRIVATE timbrel_studio nlohmann_json::nlohmann_json)
