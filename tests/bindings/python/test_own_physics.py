"""Particles, diagrams and channels of the caller's own."""
import gc
import math
import unittest

import numpy as np
from harness import PB_GEV2, muon_pair_pb
from subject import PackageTest, finished, muon_pair, uniforms

import phegas

MASS, WIDTH = 500, 1e-3


def model_with_zp():
    model = phegas.Model()
    model.add_particle("zp", 32, MASS, WIDTH, spin=1, charge=0)
    return model


def back_to_back(incoming, numbers):
    """Massless and isotropic, for incoming momenta at rest together."""
    c, phi = 2 * numbers[:, 0] - 1, 2 * math.pi * numbers[:, 1]
    s = np.sqrt(1 - c**2)
    first = np.stack([np.ones_like(c), s * np.cos(phi), s * np.sin(phi), c], 1)
    return np.stack([first, first * [1, -1, -1, -1]], 1) * incoming[:, :1, :1]


def isotropic(momenta):
    return np.full(len(momenta), 8 * math.pi)


class OwnParticles(PackageTest):
    def test_a_particle_has_the_properties_that_it_was_given(self):
        model = phegas.Model()
        model.add_particle("lq", 42, 900, anti_name="lq~", spin=1, colour=3, charge=2 / 3)
        self.assertEqual((model.pdg("lq~"), model.mass("lq~"), model.spin("lq"), model.colour(-42)),
                         (-42, 900, 1, -3))
        self.assert_close(model.charge("lq~"), -2 / 3)
        self.assertRaises(phegas.ArgumentError, model.add_particle, "x", 43, 1, spin=7)
        self.assertNotIn("x", model.particles)

    def test_vertices_or_diagrams_let_the_sampling_find_a_narrow_resonance(self):
        model, text = model_with_zp(), "e- e+ > a mu- mu+"
        model.exclude("a", "z")
        model.add_vertex("zp > e- e+")
        model.add_vertex("zp > mu- mu+", "own")
        from_vertices = phegas.Process(model, text)
        diagrams = [from_vertices.diagram(k) for k in range(from_vertices.diagram_count)]
        given = phegas.Process.from_diagrams(model_with_zp(), text, diagrams)
        self.assertEqual([given.diagram(k) for k in range(4)], diagrams)

        def peak(momenta, batch):
            pair = momenta[:, 3] + momenta[:, 4]
            return 1 / ((pair**2 @ [1, -1, -1, -1] - MASS**2)**2 + (MASS * WIDTH)**2)

        s = 1000**2
        narrow = PB_GEV2 / (2 * s) * (1 - MASS**2 / s) / (8 * math.pi)**2 / (2 * MASS * WIDTH)
        for process in from_vertices, given:
            cuts = phegas.Cuts(model, "energy(a) > 1", "mass(mu-, mu+) > 1")
            integrator = phegas.Integrator(phegas.ChannelSet(process, cuts), sqrt_s=1000,
                                           points=2e4, matrix_element=peak)
            with self.assertWarns(phegas.PhegasWarning):  # that the photon may be collinear
                self.assert_agrees(*integrator.run(), narrow)

    def test_diagrams_of_another_size_are_refused(self):
        model = phegas.Model()
        small = phegas.Process(model, "z > e- e+").diagram(0)
        for diagrams in [small], [small * 2], [[[(0, 0)]]], []:
            with self.assertRaises(ValueError):
                phegas.Process.from_diagrams(model, "e- e+ > mu- vm~ u d~ g g", diagrams)


class OwnEvents(PackageTest):
    def test_a_function_chooses_helicities_and_colour_flows_in_place(self):
        def choose(momenta, batch, numbers, helicities, tags):
            helicities[:, 2] = np.where(momenta[:, 2, 3] > 0, 1, -1)
            tags[:, 2:] = [[507, 0], [0, 507]]
            self.assertEqual(numbers.shape, (len(momenta), 2))

        integrator = finished(muon_pair(process="e- e+ > u u~"))
        generator = phegas.Generator(integrator)
        generator.set_event_function(choose)
        events = generator.generate(50)
        quarks = events.pdgs == 2
        self.assert_close(events.helicities[quarks], np.sign(events.momenta[quarks][:, 3]))
        self.assertEqual(events.colour_tags[quarks].tolist(), [[507, 0]] * 50)
        generator = phegas.Generator(integrator)
        generator.set_event_function(lambda momenta, batch, numbers, helicities, tags: -helicities)
        self.assertRaisesRegex(TypeError, "in place", generator.generate, 1)


class OwnChannels(PackageTest):
    def test_a_channel_is_drawn_from_and_outlives_its_set_and_integrator(self):
        channels, drawn = muon_pair().make_channelset(), []
        channels.add_channel("flat", 2, lambda p, u: drawn.append(len(u)) or back_to_back(p, u),
                             isotropic)
        integrator = phegas.Integrator(channels, sqrt_s=10, points=5000, threads=2)
        del channels
        gc.collect()
        self.assert_agrees(*integrator.run(), muon_pair_pb(10))
        trained = integrator.channels
        del integrator, drawn[:]
        gc.collect()
        trained.generate(muon_pair().incoming, uniforms(1000, trained.dimension))
        self.assertGreater(sum(drawn), 0)

    def test_its_exceptions_reach_the_caller(self):
        for error, functions in [(ZeroDivisionError, (back_to_back, lambda p: 1 / 0)),
                                 (ValueError, (lambda p, u: p[:, :1], isotropic))]:
            channels = muon_pair().make_channelset()
            channels.add_channel("broken", 2, *functions)
            self.assertRaises(error, channels.generate, muon_pair().incoming,
                              uniforms(100, channels.dimension))


if __name__ == "__main__":
    unittest.main()
