"""A plain Partials patch for tests and benchmarks."""

from design.studio import knobs, sound

PATCHES = [
    sound("Cluster", "Cluster", "benchmark", "128 partials an eighth of the note apart, always moving, over "
          "quiet noise: for tests and benchmarks.", knobs(variation=0, damping=0)),
]
