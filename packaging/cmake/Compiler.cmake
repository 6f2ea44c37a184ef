set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The engine also goes into the plug-in.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  # Fused multiply-adds would make the generated tables differ from one processor to the next.
  add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off -fno-math-errno)
  # Lets position-independent code inline its own functions.
  add_compile_options(-fno-semantic-interposition)
  # Designated initialisers leave out the members that keep their defaults.
  add_compile_options(-Wno-missing-field-initializers)
  if(TIMBREL_WERROR)
    add_compile_options(-Werror)
  endif()
  if(TIMBREL_SANITIZE)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
    add_compile_options(-fsanitize=${TIMBREL_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${TIMBREL_SANITIZE})
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # g++ 12 sees overlapping copies in ordinary std::string code (GCC bug 105329), and takes a folder's
  # .cpp files for headers because they are compiled as one unit.
  add_compile_options(-Wno-restrict -Wno-subobject-linkage)
  if(TIMBREL_SANITIZE MATCHES "address")
    # UBSan's checks on every pointer take a third of the build time, and ASan reports a bad access too.
    add_compile_options(-fno-sanitize=null,vptr,object-size,pointer-overflow,alignment)
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # The factory's files are listed in one long literal; a line that starts with module:: declares no C++
  # module; and libstdc++ 12 calls its own deprecated functions.
  add_compile_options(-Wno-unknown-warning-option -Wno-overlength-strings
                      -Wno-include-angled-in-module-purview -Wno-deprecated-declarations)
endif()
