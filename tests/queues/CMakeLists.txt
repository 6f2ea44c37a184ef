# The thread sanitizer needs a program of its own, with nothing in it but the queues.
if(TIMBREL_SANITIZE OR CMAKE_CROSSCOMPILING)
  return()
endif()
add_executable(queues_tests)
timbrel_add_sources(queues_tests)
target_link_libraries(queues_tests PRIVATE GTest::gtest_main Threads::Threads)
target_compile_options(queues_tests PRIVATE -O1 -g1 -fsanitize=thread)
target_link_options(queues_tests PRIVATE -fsanitize=thread)

# g++ 12's sanitizer cannot start under the wide address randomisation of recent kernels.
execute_process(COMMAND setarch -R true RESULT_VARIABLE cannot_fix_addresses OUTPUT_QUIET ERROR_QUIET)
if(NOT cannot_fix_addresses)
  set(launcher setarch -R)
endif()
add_test(NAME queues COMMAND ${launcher} $<TARGET_FILE:queues_tests>)
