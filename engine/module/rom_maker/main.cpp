// Writes the source file that defines standInRom(), which spares every start some hundreds of FFTs.

#include "engine/module/rom_maker/synthesis.h"

#include <fstream>
#include <iostream>

int main(int argc, char** argv)
{
    if (argc != 2) {
        std::cerr << "Usage: timbrel_rom_maker OUT.cpp\n";
        return 2;
    }
    std::ofstream source(argv[1]);
    source << "#include \"engine/module/rom.h\"\n\n"
              "const timbrel::module::Rom& timbrel::module::standInRom()\n{\n"
              "    static constexpr Rom rom{{\n";
    const auto rom = timbrel::module::makeStandInRom();
    for (const std::int16_t word : rom->words)
        source << word << ",\n";
    source << "    }};\n    return rom;\n}\n";
    return source.flush() ? 0 : 1;
}
