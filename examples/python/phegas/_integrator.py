"""The Monte Carlo loop."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import Doubles
from ._batch import Batch, call_with_batch
from ._call import Function
from ._callback import Callback, Thunk, Visit, require_function
from ._core import warn
from ._estimate import Estimate, IntegratorState
from ._handle import Handle
from ._pdf import Pdf
from ._phasespace import ChannelSet
from ._session import this_thread

PointFunction = Callable[[Doubles, Batch], ArrayLike]
ProgressFunction = Callable[[IntegratorState], object]


@c.matrix_element_fn
def _matrix_element(visit: Visit, batch: int, count: int, momenta: int, squares: int) -> None:
    visit.give("the matrix element", call_with_batch(visit, batch, count, momenta), squares, count)


@c.cut_fn
def _cut(visit: Visit, batch: int, count: int, momenta: int, passed: int) -> None:
    visit.give("the cut", call_with_batch(visit, batch, count, momenta), passed, count,
               dtype=np.bool_)


@c.scale_fn
def _scale(visit: Visit, batch: int, count: int, momenta: int, scales: int) -> None:
    visit.give("the scale", call_with_batch(visit, batch, count, momenta), scales, count)


@c.progress_fn
def _progress(visit: Visit, integrator: int) -> None:
    """Always set: it is where a long run lets Python handle signals, and ends after one."""
    if this_thread.session and this_thread.session.error is not None:
        raise InterruptedError  # the session keeps its own exception
    if visit.target is not None:
        state = IntegratorState._borrowed(integrator)
        try:
            function, process, state._callbacks = visit.target
            state._bind(process)
            function(state)
        finally:
            state._close()


class Integrator(IntegratorState):
    """Trains a copy of `channels`, and then estimates a cross section or a width. The keywords
    call the setters of their names. The same seed gives the same result on any number of threads.

    The caller's functions take (momenta, batch), with `momenta` [count, legs, 4], and return
    [count]. Their arrays are read-only, and valid during the call only."""

    __slots__ = ()
    _destroy = c.integrator_destroy
    _is_borrowed, _reports = False, True

    def __init__(self, channels: ChannelSet, *, sqrt_s: float | None = None,
                 points: float | None = None, precision: float | None = None, seed: int = 1,
                 threads: int = 1, matrix_element: PointFunction | None = None,
                 cut: PointFunction | None = None) -> None:
        if points is not None and precision is not None:
            raise ValueError("give either points or precision")
        self._create(c.integrator_create, channels)
        self.set_seed(seed)
        self.set_threads(threads)
        self.set_matrix_element(matrix_element)
        self.set_cut(cut)
        for setter, value in [(self.set_sqrt_s, sqrt_s), (self.set_points, points),
                              (self.set_precision, precision)]:
            if value is not None:
                setter(value)

    def _create(self, function: Function[None], *arguments: Any) -> None:
        super()._create(function, *arguments)
        c.integrator_set_warning(self, warn, None)
        self.set_progress(None)

    def _set_function(self, setter: Function[None], thunk: Thunk,
                      function: Callable[..., object] | None) -> None:
        if function is None:
            self._set_callback(setter, None, None)
        else:
            self._set_callback(setter, thunk, Callback(require_function(function)))

    def run(self) -> Estimate:
        """Trains and estimates, each time from the channels that it was made with. Ctrl-C ends it,
        as does an exception in one of the caller's functions, which is raised here."""
        with self._hold():
            c.integrator_run(self)
            return Estimate(self.value, self.error)

    def set_sqrt_s(self, sqrt_s: float) -> None:
        """Sets the energy of a head-on collision with equal and opposite momenta."""
        c.integrator_set_sqrt_s(self, sqrt_s)

    def set_beam_energies(self, first: float, second: float) -> None:
        """Sets the energies of the first beam, along +z, and of the second."""
        c.integrator_set_beam_energies(self, first, second)

    def set_hadron(self, beam: int, pdf: Pdf | None, *, anti: bool = False) -> None:
        """Makes beam 0 or 1 one of the hadrons of `pdf`, or of their antiparticles."""
        with self._hold():
            hadron = c.pdf_hadron(pdf)
            c.integrator_set_hadron(self, beam, -hadron if anti else hadron, pdf)
            self._callbacks.pop(("beam", beam), None)
            for callback in pdf._callbacks.values() if isinstance(pdf, Handle) else ():
                self._callbacks["beam", beam] = callback

    def set_radiation(self, beam: int, enabled: bool = True) -> None:
        """Lets a beam of charged leptons radiate, by the leading-logarithm structure function."""
        c.integrator_set_radiation(self, beam, bool(enabled))

    def set_polarisation(self, beam: int, degree: float) -> None:
        """Polarises a beam of fermions, from -1 to 1. It needs the bundled matrix element."""
        c.integrator_set_polarisation(self, beam, degree)

    def set_scale(self, scale: c.Scale | str | float | PointFunction) -> None:
        """Sets the renormalisation and factorisation scale: a built-in choice, a number of GeV, or
        a function that gives GeV."""
        if isinstance(scale, (c.Scale, str)):
            c.integrator_set_scale(self, scale)
        elif callable(scale):
            self._set_function(c.integrator_set_scale_callback, _scale, scale)
        else:
            c.integrator_set_fixed_scale(self, scale)

    def set_running(self, running: c.Running | str) -> None:
        """Chooses how alpha_s depends on the scale."""
        c.integrator_set_running(self, running)

    def set_scale_variations(self, enabled: bool = True) -> None:
        """Also weighs each point under six variations of the scales."""
        c.integrator_set_scale_variations(self, bool(enabled))

    def set_matrix_element(self, function: PointFunction | None) -> None:
        """Replaces the bundled |M|^2, in the convention of Amplitude; None restores it."""
        self._set_function(c.integrator_set_matrix_element, _matrix_element, function)

    def set_cut(self, function: PointFunction | None) -> None:
        """Adds to the declared cuts a function that is True for the points that pass."""
        self._set_function(c.integrator_set_cut, _cut, function)

    def set_progress(self, function: ProgressFunction | None) -> None:
        """Has function(state) called now and then, on the thread that started the run."""
        callback = None
        if function is not None:
            callback = Callback((require_function(function), self.process, self._callbacks))
        self._set_callback(c.integrator_set_progress, _progress, callback)

    def set_points(self, points: float) -> None:
        """Stops at this many trial points in the estimate, and no longer at a precision."""
        c.integrator_set_points(self, points)

    def set_precision(self, precision: float) -> None:
        """Stops at this relative error (default 1e-3), and no longer at a number of points."""
        c.integrator_set_precision(self, precision)

    def set_training_limit(self, points: float) -> None:
        """Sets the most trial points that training may take; 0 keeps the channels as they are."""
        c.integrator_set_training_limit(self, points)

    def set_seed(self, seed: int) -> None:
        """Sets the seed. Runs with different seeds are independent."""
        c.integrator_set_seed(self, seed)

    def set_sums(self, sums: c.Sums | str) -> None:
        """Chooses how the bundled matrix element sums helicities and colours."""
        c.integrator_set_sums(self, sums)

    def set_threads(self, threads: int) -> None:
        """Sets the number of threads, all of which call the caller's functions; 0 is one a core."""
        c.integrator_set_threads(self, threads)
