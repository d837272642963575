"""Tree-level cross sections and events, by adaptive multichannel sampling.

    run = phegas.Run(process="e- e+ > mu- mu+", sqrt_s=91.188)
    value, error = run.make_integrator().run()

Units are GeV and pb. Momenta are arrays [count, legs, 4] of (E, px, py, pz), incoming legs first.
An array of float64 in C's order is passed to the library as it is; any other is converted first."""
from ._amplitude import Amplitude
from ._arrays import Bools, Doubles, Ints
from ._batch import Batch
from ._c import (HELICITY_GAUGE, HELICITY_UNKNOWN, Channels, Coupling, Refinement, Role, Running,
                 Scale, Stage, Status, Sums, Weighting, WidthScheme)
from ._core import simd_name, version
from ._errors import (ArgumentError, CallbackError, CancelledError, DivergentError, Error,
                      FileError, LimitError, NumericError, OutOfMemoryError, PhegasWarning,
                      ProcessError, UnsupportedError)
from ._estimate import Estimate, IntegratorState
from ._events import Events, Generator, Writer
from ._histogram import Histogram, write_histograms
from ._integrator import Integrator
from ._model import Cuts, Model
from ._pdf import Pdf
from ._phasespace import ChannelSet, Mapping
from ._process import Leg, Line, Process
from ._reader import Reader
from ._run import Beam, Run, Setting

__all__ = [
    "Amplitude", "ArgumentError", "Batch", "Beam", "Bools", "CallbackError", "CancelledError",
    "ChannelSet", "Channels", "Coupling", "Cuts", "DivergentError", "Doubles", "Error", "Estimate",
    "Events", "FileError", "Generator", "HELICITY_GAUGE", "HELICITY_UNKNOWN", "Histogram",
    "Integrator", "IntegratorState", "Ints", "Leg", "LimitError", "Line", "Mapping", "Model",
    "NumericError", "OutOfMemoryError", "Pdf", "PhegasWarning", "Process", "ProcessError", "Reader",
    "Refinement", "Role", "Run", "Running", "Scale", "Setting", "Stage", "Status", "Sums",
    "UnsupportedError", "Weighting", "WidthScheme", "Writer", "simd_name", "version",
    "write_histograms",
]

__version__ = version()
