"""Signals during runs that would otherwise take days. A lost one ends in the test's timeout."""
import itertools
import os
import signal
import sys
import threading
import time
import unittest

from subject import PackageTest, finished, muon_pair, textbook

import phegas
from phegas._invocation import GRACE

FOREVER = 1e13


def endless(**settings):
    return muon_pair(points=FOREVER, **settings).make_integrator()


class Interrupts(PackageTest):
    def setUp(self):
        # A test runner may have been started with SIGINT ignored.
        self.handle(signal.SIGINT, signal.default_int_handler)

    def handle(self, number, handler):
        self.addCleanup(signal.signal, number, signal.signal(number, handler))

    def assert_ends(self, call, number=signal.SIGINT, error=KeyboardInterrupt):
        timer = threading.Timer(0.05, os.kill, (os.getpid(), number))
        handler = signal.getsignal(number)
        with self.assertRaises(error):
            timer.start()
            call()
        timer.join()
        self.assertIs(signal.getsignal(number), handler)

    def test_ctrl_c_ends_an_integration_which_can_then_be_run_again(self):
        for threads in 1, 2:
            integrator = endless(threads=threads)
            self.assert_ends(integrator.run)
            integrator.set_points(5000)
            self.assertEqual(integrator.run().value, finished(muon_pair()).value)

    def test_ctrl_c_ends_the_calibration_of_events(self):
        generator = phegas.Generator(finished(muon_pair()))
        generator.set_calibration_points(FOREVER)
        self.assert_ends(generator.prepare)

    def test_ctrl_c_ends_a_batch_of_events(self):
        generator, count = phegas.Generator(finished(muon_pair())), 100_000
        generator.prepare()
        generator.set_progress(lambda _: signal.raise_signal(signal.SIGINT))
        self.assertRaises(KeyboardInterrupt, generator.generate, count)
        self.assertLess(len(generator.unfinished), count)

    def test_a_run_resumes_after_ctrl_c_in_any_function(self):
        def interrupting(result):
            calls = itertools.count()

            def function(*arguments):
                if next(calls) == 1:
                    signal.raise_signal(signal.SIGINT)
                return result(*arguments)

            return function

        integrator = muon_pair(points=2e4).make_integrator()
        integrator.set_matrix_element(textbook)
        expected = integrator.run()
        for setter, result in ("set_matrix_element", textbook), ("set_progress", id):
            getattr(integrator, setter)(interrupting(result))
            self.assertRaises(KeyboardInterrupt, integrator.run)
            self.assertEqual(integrator.resume(), expected)

    def test_ctrl_c_breaks_into_a_function_that_is_slow_or_runs_itself_or_if_repeated(self):
        went_on = []

        def hanging(momenta, batch):
            time.sleep(GRACE)
            signal.raise_signal(signal.SIGINT)
            went_on.append(momenta.shape)

        def impatient(momenta, batch):
            for _ in range(2):
                signal.raise_signal(signal.SIGINT)
            went_on.append(momenta.shape)

        for function in hanging, impatient, lambda *_: self.assert_ends(endless().run):
            integrator = endless()
            integrator.set_matrix_element(function)
            self.assertRaises(KeyboardInterrupt, integrator.run)
        self.assertEqual(went_on, [])

    def test_a_function_cannot_swallow_ctrl_c(self):
        def careless(momenta, batch):
            try:
                for _ in range(2):
                    signal.raise_signal(signal.SIGINT)
            except BaseException:
                pass
            return textbook(momenta)

        integrator = endless()
        integrator.set_matrix_element(careless)
        self.assertRaises(KeyboardInterrupt, integrator.run)

    def test_another_handler_ends_a_run_only_if_it_raises(self):
        self.handle(signal.SIGTERM, lambda *_: sys.exit(3))
        self.assert_ends(endless().run, signal.SIGTERM, SystemExit)
        seen = []
        self.handle(signal.SIGINT, lambda number, frame: seen.append(number))
        integrator = muon_pair().make_integrator()
        integrator.set_progress(lambda state: signal.raise_signal(signal.SIGINT))
        integrator.run()
        self.assertEqual(set(seen), {signal.SIGINT})

    def test_ctrl_c_is_lost_at_no_moment_of_a_run_with_callbacks(self):
        integrator = endless()
        integrator.set_matrix_element(textbook)
        self.handle(signal.SIGALRM, signal.default_int_handler)
        for step in range(1, 400):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, step * 1e-5)
                integrator.run()

    def test_ctrl_c_is_lost_at_no_moment_of_a_loop_over_events(self):
        generator = phegas.Generator(finished(muon_pair()))
        generator.prepare()
        self.handle(signal.SIGALRM, signal.default_int_handler)
        for step in range(1, 400):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, step * 2e-6)
                while len(generator.generate(1)):
                    pass


if __name__ == "__main__":
    unittest.main()
