"""The caller's own loop over the channels and the bundled matrix element, for the decay of a top
quark through a W. Its width is close to that of t > b w+ times the W's branching ratio."""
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
    made = density > 0
    integrand = amplitude.evaluate(momenta[made]) / (2 * TOP_MASS)
    weights = np.zeros(POINTS)
    weights[made] = integrand / density[made]
    channels.accumulate(momenta[made], integrand)
    channels.adapt()

print("width:", phegas.Estimate(weights.mean(), weights.std(ddof=1) / POINTS**0.5), "GeV")
