timbrel_add_folders()

add_executable(timbrel main.cpp)
target_link_libraries(timbrel PRIVATE timbrel_cli)
