timbrel_library(gamepad PUBLIC timbrel_model PRIVATE PkgConfig::Sdl)
