"""A cross section, a plot and a file of events for e- e+ > mu- vm~ u d~ at 190 GeV."""
import matplotlib.pyplot as plt

import phegas

run = phegas.Run(process="e- e+ > mu- vm~ u d~", sqrt_s=190, points=5e4)
integrator = run.make_integrator()
histogram = phegas.Histogram(integrator.process, "mass(u, d~)", 40, 70, 90)
histogram.attach(integrator)
print("cross section:", integrator.run(), "pb")

histogram.plot()
plt.savefig("mass.png")

generator = phegas.Generator(integrator)
with phegas.Writer(generator, "events.lhe.gz") as writer:
    for events in generator.batches(1000):
        muons = events.momenta[events.pdgs == 13]
        print("mean energy of the muon:", muons[:, 0].mean(), "GeV")
        writer.write(events)
