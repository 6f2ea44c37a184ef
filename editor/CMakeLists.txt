timbrel_add_folders()
timbrel_library(editor QT
  PUBLIC Qt6::Widgets timbrel_librarian timbrel_model timbrel_instrument timbrel_spectra
  PRIVATE
    timbrel_conversion
    timbrel_analysis
    timbrel_files
    timbrel_link
    timbrel_render
    timbrel_studio
)
# The engine has members named "signals" and "slots".
target_compile_definitions(timbrel_editor PUBLIC QT_NO_SIGNALS_SLOTS_KEYWORDS)
target_compile_definitions(timbrel_editor PRIVATE TIMBREL_VERSION="${PROJECT_VERSION}")

# The built-in help is the manual itself.
file(GLOB_RECURSE manual CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/*.md" "${PROJECT_SOURCE_DIR}/docs/*.png")
qt_add_resources(timbrel_editor manual BASE "${PROJECT_SOURCE_DIR}" PREFIX / FILES ${manual})
