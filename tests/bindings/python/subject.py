"""What the tests of the package share."""
import math

import numpy as np
from harness import ALPHA, MUON_PAIR, CommandTest

import phegas

E4 = (4 * math.pi * ALPHA)**2
PATIENCE = 60  # seconds after which a wait counts as a deadlock


def muon_pair(**settings):
    return phegas.Run(MUON_PAIR, **{"sqrt_s": 10, "points": 5000, **settings})


def cos_theta(momenta):
    return momenta[:, 2, 3] / momenta[:, 2, 0]


def textbook(momenta, batch=None):
    """|M|^2 of muon_pair()."""
    return E4 * (1 + cos_theta(momenta)**2)


def uniforms(*shape):
    return np.random.default_rng(1).random(shape)


def points_of(run, count):
    channels = run.make_channelset()
    return channels.generate(run.incoming, uniforms(count, channels.dimension))[0]


def finished(run):
    integrator = run.make_integrator()
    integrator.run()
    return integrator


class PackageTest(CommandTest):
    def assert_close(self, found, expected, tolerance=1e-10):
        self.assertEqual(np.shape(found), np.shape(expected))
        np.testing.assert_allclose(found, expected, rtol=tolerance)
