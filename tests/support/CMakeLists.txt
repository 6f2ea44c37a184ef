timbrel_library(test_support PUBLIC GTest::gtest PRIVATE PkgConfig::KissFft PkgConfig::Sndfile)
target_compile_definitions(timbrel_test_support PRIVATE TIMBREL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
