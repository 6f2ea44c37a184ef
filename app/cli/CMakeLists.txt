timbrel_library(cli PRIVATE timbrel_commands CLI11::CLI11)
target_compile_definitions(timbrel_cli PRIVATE TIMBREL_VERSION="${PROJECT_VERSION}")
# CLI11 is slow to optimise, and runs once. But this is linked first, so its copies of std::string's and
# std::vector's functions serve the whole program: at -O0 they double the time that reading a library takes.
target_compile_options(timbrel_cli PRIVATE $<IF:$<BOOL:${TIMBREL_SANITIZE}>,-O0,-O1>)
