# Writes OUTPUT, a source file that defines timbrel::files::factoryFiles() from FILES, which are paths
# below FOLDER. The assembler reads them itself, so megabytes cost the compiler nothing.
set(assembly "")
set(declarations "")
set(entries "")
foreach(name IN LISTS FILES)
  string(MAKE_C_IDENTIFIER "timbrel_factory_${name}" symbol)
  file(SIZE "${FOLDER}/${name}" size)
  # The digest tells a compiler cache that the data has changed.
  file(MD5 "${FOLDER}/${name}" digest)
  string(APPEND assembly ".globl ${symbol}\n.hidden ${symbol}\n${symbol}: .incbin \"${FOLDER}/${name}\" /* ${digest} */\n")
  string(APPEND declarations "extern \"C\" [[gnu::visibility(\"hidden\")]] const char ${symbol}[];\n")
  string(APPEND entries "        {\"${name}\", {${symbol}, ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"engine/files/factory/factory_files.h\"

__asm__(R\"assembly(.pushsection .rodata
${assembly}.popsection)assembly\");

${declarations}
std::span<const timbrel::files::FactoryFile> timbrel::files::factoryFiles()
{
    static const FactoryFile files[] = {
${entries}    };
    return files;
}
")
