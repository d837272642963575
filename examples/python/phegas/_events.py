"""Events, in memory and in files."""
from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _c as c
from ._arrays import Element, Memory
from ._call import Function
from ._handle import Getter, Handle
from ._integrator import Integrator

BATCH_SIZE = 4096  # events: a few megabytes, and few enough calls


def _array(getter: Function[int], dtype: type[Element], doc: str,
           *extents: int | Function[int]) -> Getter[NDArray[Element]]:
    def view(events: Events) -> NDArray[Any]:
        shape = (len(events), *(n if isinstance(n, int) else n(events) for n in extents))
        return Memory(getter(events), shape, dtype, owner=events).view()

    return Getter(view, doc)


class Events(Handle):
    """A batch of events from Generator.generate(). It is never filled again, and its arrays are
    read-only views that keep it alive. An event's rows are the incoming particles, the resonances,
    the outgoing particles, and then zeros."""

    __slots__ = ()
    _c_type, _destroy = "phg_events", c.events_destroy
    _is_immutable = True

    def __init__(self) -> None:
        self._create(c.events_create)

    def __len__(self) -> int:
        return c.events_count(self)

    sizes = _array(c.events_sizes, np.intc, "[count]: the number of particles.")
    weights = _array(c.events_weights, np.float64, "[count]: their mean is the cross section.")
    scales = _array(c.events_scales, np.float64, "[count]: the scale, in GeV.")
    alpha_s = _array(c.events_alpha_s, np.float64, "[count]: the strong coupling.")
    alpha = _array(c.events_alpha, np.float64, "[count]: the electromagnetic coupling.")
    fractions = _array(c.events_fractions, np.float64, "[count, 2]: x of each beam.", 2)
    xf = _array(c.events_densities, np.float64, "[count, 2]: x f(x, Q) of a hadron, or 0.", 2)
    variations = _array(c.events_variations, np.float64,
                        "[count, columns]: the weight under each of Integrator.variations.",
                        c.events_variation_columns)
    pdgs = _array(c.events_pdgs, np.intc, "[count, rows]: the PDG number.", c.events_rows)
    roles = _array(c.events_roles, np.intc, "[count, rows]: the Role.", c.events_rows)
    mothers = _array(c.events_mothers, np.intc,
                     "[count, rows, 2]: the first and last mother, counted from 1; 0 for none.",
                     c.events_rows, 2)
    colour_tags = _array(c.events_tags, np.intc,
                         "[count, rows, 2]: colour and anticolour, from 501 up; 0 for none.",
                         c.events_rows, 2)
    helicities = _array(c.events_helicities, np.intc,
                        "[count, rows]: the helicity, or HELICITY_UNKNOWN.", c.events_rows)
    momenta = _array(c.events_momenta, np.float64,
                     "[count, rows, 4]: (E, px, py, pz) in the laboratory.", c.events_rows, 4)
    masses = _array(c.events_masses, np.float64, "[count, rows]: the mass.", c.events_rows)

    def __repr__(self) -> str:
        return f"<Events: {len(self)}>"


class Generator(Handle):
    """Events from an integrator that has run, whose settings and functions it copies. They are one
    sequence, in whatever batches they are taken. The setters fail once it is prepared."""

    __slots__ = ()
    _c_type, _destroy = "phg_generator", c.generator_destroy
    _reports = True

    def __init__(self, integrator: Integrator) -> None:
        self._create(c.generator_create, integrator)

    event_count = Getter(c.generator_event_count, "The events given out so far.")
    trials = Getter(c.generator_trials, "The trial points that they took.")
    excess = Getter(c.generator_excess, "The share of their weight that lay above the maximum.")

    def set_weighting(self, weighting: c.Weighting | str) -> None:
        """Chooses what the weights are like; by default the events are unweighted."""
        c.generator_set_weighting(self, weighting)

    def set_allowed_excess(self, share: float) -> None:
        """Sets the share of the cross section that may lie above the maximum (default 0.001)."""
        c.generator_set_allowed_excess(self, share)

    def set_seed(self, seed: int) -> None:
        """Sets the seed of the events; by default that of the integrator."""
        c.generator_set_seed(self, seed)

    def set_calibration_points(self, points: float) -> None:
        """Sets the number of trial points from which the maximum weight is found."""
        c.generator_set_calibration(self, points)

    def prepare(self) -> None:
        """Trains further, and finds the maximum weight. The first events do this by themselves."""
        c.generator_prepare(self)

    def generate(self, count: float) -> Events:
        """The next `count` events."""
        events = Events()
        c.generator_fill(self, count, events)
        return events

    def batches(self, count: float, size: int = BATCH_SIZE) -> Iterator[Events]:
        """The next `count` events, at most `size` at a time."""
        if count < 0 or count % 1 or size < 1:
            raise ValueError(f"cannot give {count} events in batches of {size}")
        return (self.generate(min(size, count - done)) for done in range(0, int(count), size))


class Writer(Handle):
    """A file for the events of `generator`: .lhe or .hepmc, with .gz after it for compression.
    `text`, such as the card, goes into its header. It gets its name only when it is finished: at
    the end of a `with` block, unless an exception ends that."""

    __slots__ = ()
    _c_type, _destroy = "phg_writer", c.writer_destroy

    def __init__(self, generator: Generator, path: str | os.PathLike[str],
                 text: str | None = None) -> None:
        self._create(c.writer_create, generator, path)
        if text is not None:
            self.set_text(text)

    @staticmethod
    def check_path(path: str | os.PathLike[str]) -> None:
        """Raises, before a long run, what making a writer would."""
        c.writer_check_path(path)

    def set_text(self, text: str) -> None:
        """Sets the text of the header, before the first write."""
        c.writer_set_text(self, text)

    def write(self, events: Events) -> None:
        """Adds a batch from the writer's generator."""
        c.writer_write(self, events)

    def finish(self) -> None:
        """Ends the file, and gives it its name."""
        try:
            c.writer_finish(self)
        finally:
            self.discard()

    def discard(self) -> None:
        """Closes the writer. Unless it is finished, it leaves no file."""
        self._close()

    def __enter__(self) -> Writer:
        return self

    def __exit__(self, exception_type: object, *rest: object) -> None:
        if exception_type is None and self._pointer:
            self.finish()
        else:
            self.discard()
