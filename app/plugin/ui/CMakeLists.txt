add_library(timbrel_lv2_ui MODULE)
timbrel_add_sources(timbrel_lv2_ui)
target_link_libraries(timbrel_lv2_ui PRIVATE PkgConfig::Lv2 PkgConfig::Xcb)
set_target_properties(timbrel_lv2_ui PROPERTIES OUTPUT_NAME timbrel_ui)
