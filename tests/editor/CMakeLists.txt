if(NOT TIMBREL_APP)
  return()
endif()
timbrel_tests(editor OWN_MAIN timbrel_editor Qt6::Test
  timbrel_analysis
  timbrel_files
  timbrel_link
  timbrel_studio
)
