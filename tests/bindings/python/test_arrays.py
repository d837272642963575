"""What is passed to C: without copies where it fits, and never where it would do harm."""
import copy
import gc
import pickle
import tracemalloc
import unittest
import weakref

import numpy as np
from subject import PackageTest, finished, muon_pair, points_of, textbook, uniforms

import phegas


class Arrays(PackageTest):
    def setUp(self):
        self.run_ = muon_pair()
        self.amplitude = self.run_.make_amplitude()
        self.channels = self.run_.make_channelset()
        self.momenta = points_of(self.run_, 9)

    def test_arrays_that_fit_are_not_copied(self):
        count = 20_000
        numbers = uniforms(count, self.channels.dimension)
        out, squares = (np.empty((count, 4, 4)), np.empty(count)), np.empty(count)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        momenta, density = self.channels.generate(self.run_.incoming, numbers, out=out)
        self.assertIs(self.amplitude.evaluate(momenta, out=squares), squares)
        self.assertLess(tracemalloc.get_traced_memory()[1], squares.nbytes / 4)
        self.assertTrue(momenta is out[0] and density is out[1])
        self.assert_close(squares, textbook(momenta))

    def test_any_layout_of_the_same_numbers_gives_the_same_result(self):
        p = self.momenta
        unaligned = np.frombuffer(b" " + p.tobytes(), offset=1).reshape(p.shape)
        strided = p.repeat(2, 0)[::2]
        for same in p.tolist(), np.asfortranarray(p), strided, p.astype(">f8"), unaligned:
            self.assert_close(self.amplitude.evaluate(same), textbook(p))

    def test_no_points_give_no_results(self):
        self.assertEqual(self.amplitude.evaluate(np.empty((0, 4, 4))).shape, (0,))
        events = phegas.Generator(finished(self.run_)).generate(0)
        self.assertEqual((len(events), events.weights.shape), (0, (0,)))

    def test_a_wrong_shape_is_refused(self):
        p, beams, dimension = self.momenta, self.run_.incoming, self.channels.dimension
        histogram = phegas.Histogram(self.channels.process, "pt(mu-)", 4, 0, 5)
        for name, call in [
            ("momenta", lambda: self.amplitude.evaluate(p[:, :3])),
            ("momenta", lambda: self.amplitude.evaluate(p[0])),
            ("alpha_s", lambda: self.amplitude.evaluate(p, alpha_s=[0.1])),
            ("helicities", lambda: self.amplitude.evaluate(p, helicities=[[1, -1, 1, -1]])),
            ("helicities", lambda: self.amplitude.evaluate_flows(p, helicities=[[1, -1, 1, -1]])),
            ("uniforms", lambda: self.amplitude.sample(p, uniforms(9, 3))),
            ("out", lambda: self.amplitude.evaluate(p, out=np.empty(8))),
            ("uniforms", lambda: self.channels.generate(beams, uniforms(9, dimension - 1))),
            ("incoming", lambda: self.channels.generate(beams[:1], uniforms(9, dimension))),
            ("incoming", lambda: self.channels.generate(p[:8, :2], uniforms(9, dimension))),
            ("integrand", lambda: self.channels.accumulate(p, np.ones(8))),
            ("weights", lambda: histogram.fill(p, np.ones(8))),
            ("edges", lambda: histogram.set_edges([0, 1, 2, 3])),
        ]:
            self.assertRaisesRegex(ValueError, name + " must have the shape", call)

    def test_an_out_that_c_cannot_fill_is_refused(self):
        for out in np.empty(9, np.float32), [0.0] * 9, np.empty(18)[::2], np.frombuffer(bytes(72)):
            with self.assertRaisesRegex((TypeError, ValueError), "out must be"):
                self.amplitude.evaluate(self.momenta, out=out)

    def test_no_conversion_loses_a_value(self):
        with self.assertRaisesRegex(TypeError, "complex"):
            self.amplitude.evaluate(self.momenta + 0j)
        with self.assertRaisesRegex(TypeError, "float64"):
            self.amplitude.evaluate(self.momenta, helicities=np.full((9, 4), 0.5))
        with self.assertRaises(OverflowError):
            self.amplitude.evaluate(self.momenta, helicities=np.full((9, 4), 2**32 + 1))
        integrator = self.run_.make_integrator()
        self.assertRaisesRegex(ValueError, "seed must be from 0", integrator.set_seed, -1)
        self.assertRaisesRegex(ValueError, "seed must be from 0", integrator.set_seed, 2**64)
        self.assertRaisesRegex(TypeError, "whole number", integrator.set_points, 100.5)
        self.assertRaisesRegex(TypeError, "real number", integrator.set_sqrt_s, "10")
        self.assertRaisesRegex(ValueError, "NUL", self.run_.read_line, "seed = 1\0 2")

    def test_a_handle_of_another_kind_is_refused(self):
        self.assertRaisesRegex(TypeError, "process .* not Model", phegas.Amplitude, phegas.Model())
        self.assertRaisesRegex(TypeError, "model .* not str", phegas.Cuts, "pt(j) > 20")
        self.assertRaises(TypeError, phegas.write_histograms, [self.amplitude], "a.dat")

    def test_a_handle_never_gets_two_owners(self):
        for twin in copy.copy(self.amplitude), copy.deepcopy(self.amplitude):
            twin.set_polarisation(0, 1)
            twin.set_polarisation(1, 1)
        del twin
        self.assert_close(self.amplitude.evaluate(self.momenta), textbook(self.momenta))
        self.assertRaises(TypeError, pickle.dumps, self.amplitude)
        self.assertRaises(TypeError, copy.copy, self.run_)

    def test_a_setting_that_does_not_exist_cannot_be_assigned(self):
        integrator = self.run_.make_integrator()
        for name in "seed", "points":
            self.assertRaises(AttributeError, setattr, integrator, name, 2)

    def test_views_of_events_outlive_everything_else(self):
        generator = phegas.Generator(finished(self.run_))
        events = generator.generate(5000)
        self.assertTrue(np.shares_memory(events.momenta, events.momenta))
        view, owner = events.momenta[:, 2:4], weakref.ref(events)
        expected = view.copy()
        del events
        for _ in range(3):
            generator.generate(5000)
        del generator
        gc.collect()
        np.testing.assert_array_equal(view, expected)
        self.assertRaises(ValueError, view.fill, 0)
        del view
        self.assertIsNone(owner())


if __name__ == "__main__":
    unittest.main()
