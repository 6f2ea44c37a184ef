include(GNUInstallDirs)
set(share "${CMAKE_INSTALL_DATADIR}")

install(TARGETS timbrel)
install(FILES "${PROJECT_SOURCE_DIR}/patches/demo.mid" "${PROJECT_SOURCE_DIR}/patches/band.mid"
              "${PROJECT_SOURCE_DIR}/patches/factory.json"
        DESTINATION "${share}/timbrel")
install(FILES "${PROJECT_SOURCE_DIR}/README.md" DESTINATION "${share}/doc/timbrel")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${share}/doc/timbrel" RENAME copyright)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION "${share}/doc/timbrel")

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

install(FILES desktop/timbrel.desktop DESTINATION "${share}/applications")
install(FILES desktop/timbrel.svg DESTINATION "${share}/icons/hicolor/scalable/apps")
install(FILES desktop/timbrel.xml DESTINATION "${share}/mime/packages")
install(FILES desktop/org.timbrel.Timbrel.metainfo.xml DESTINATION "${share}/metainfo")
install(FILES desktop/completion.bash DESTINATION "${share}/bash-completion/completions" RENAME timbrel)
install(FILES 70-timbrel.rules DESTINATION lib/udev/rules.d)

# Made while installing, so that building the program alone is enough for `cmake --install`.
set(man_page "${CMAKE_CURRENT_BINARY_DIR}/timbrel.1.gz")
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND sh \"${CMAKE_CURRENT_SOURCE_DIR}/desktop/man-page.sh\" \"$<TARGET_FILE:timbrel>\" \"${man_page}\")")
install(FILES "${man_page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
