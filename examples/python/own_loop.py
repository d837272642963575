"""The caller's own loop over the channels and the bundled matrix element, for the width of
t > b e+ ve. A point that cannot be made has the density 0, and counts as a trial."""
import numpy as np

import phegas

TOP_MASS = 173
POINTS = 20_000

process = phegas.Process(phegas.Model(), "t > b e+ ve")
channels, amplitude = phegas.ChannelSet(process), phegas.Amplitude(process)
random = np.random.default_rng(1)

for _ in range(4):
    uniforms = random.random((POINTS, channels.dimension))
    momenta, density = channels.generate(process.incoming(), uniforms)
    integrand = amplitude.evaluate(momenta) / (2 * TOP_MASS)
    weights = np.divide(integrand, density, out=np.zeros(POINTS), where=density > 0)
    channels.accumulate(momenta, integrand)
    channels.adapt()

print("width:", phegas.Estimate(weights.mean(), weights.std(ddof=1) / POINTS**0.5), "GeV")
