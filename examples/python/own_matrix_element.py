"""Python functions as the matrix element and as a cut: e- e+ > mu- mu+ in massless QED. Within
|cos theta| < c the cross section is (pi alpha^2 / s) (c + c^3 / 3), or 744.56 pb here."""
import numpy as np

import phegas
from phegas import Batch, Bools, Doubles

E2 = 4 * np.pi / 137.036


def cos_theta(momenta: Doubles) -> Doubles:
    return momenta[:, 2, 3] / momenta[:, 2, 0]


def muon_pair(momenta: Doubles, batch: Batch) -> Doubles:
    return E2**2 * (1 + cos_theta(momenta)**2)


def is_central(momenta: Doubles, batch: Batch) -> Bools:
    return abs(cos_theta(momenta)) < 0.9


model = phegas.Model()
model.exclude("z")
channels = phegas.ChannelSet(phegas.Process(model, "e- e+ > mu- mu+"))
integrator = phegas.Integrator(channels, sqrt_s=10, points=1e5, threads=2,
                               matrix_element=muon_pair, cut=is_central)
print("cross section:", integrator.run(), "pb")
