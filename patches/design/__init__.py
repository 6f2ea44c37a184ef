"""The vocabulary of the recipes: acoustics for spectra, articulations for envelopes, and patch()."""

from .acoustics import *
from .articulation import *
from .sources import routes, source_patch
from .voicing import merged, patch
