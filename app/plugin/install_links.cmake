set(bundle "${CMAKE_INSTALL_PREFIX}/lib/lv2/timbrel.lv2")
file(CREATE_LINK "${editor}" "$ENV{DESTDIR}${bundle}/timbrel-editor" SYMBOLIC)

# No host looks under a prefix in the home folder.
set(home "$ENV{HOME}")
cmake_path(IS_PREFIX home "${bundle}" NORMALIZE is_in_home)
if(home AND is_in_home AND NOT DEFINED ENV{DESTDIR} AND
   (IS_SYMLINK "${home}/.lv2/timbrel.lv2" OR NOT EXISTS "${home}/.lv2/timbrel.lv2"))
  message(STATUS "Linking: ${home}/.lv2/timbrel.lv2")
  file(MAKE_DIRECTORY "${home}/.lv2")
  file(CREATE_LINK "${bundle}" "${home}/.lv2/timbrel.lv2" SYMBOLIC)
endif()
