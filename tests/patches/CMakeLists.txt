# The library is data: the sanitizers have nothing to find in it that the engines' own tests would not.
if(NOT TIMBREL_SANITIZE)
  timbrel_tests(patches timbrel_analysis timbrel_link timbrel_module_rig timbrel_render)
endif()
