#include "tests/bench/micro/deadline_benchmark.h"

#include <benchmark/benchmark.h>

int main(int argc, char** argv)
{
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 1;
    timbrel::deadline::registerFactoryPatches();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
