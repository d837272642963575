"""Pausing, saved states, merging and teams."""
import pickle
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from harness import muon_pair_pb
from subject import PATIENCE, PackageTest, finished, muon_pair, textbook

import phegas


class Pauses(PackageTest):
    def test_a_run_that_another_thread_cancels_resumes_to_the_same_result(self):
        integrator = muon_pair(points=2e4).make_integrator()
        with ThreadPoolExecutor(1) as pool:
            integrator.set_progress(lambda _: pool.submit(integrator.cancel).result(PATIENCE))
            self.assertRaises(phegas.CancelledError, integrator.run)
        self.assertIs(integrator.stage, phegas.Stage.PAUSED)
        integrator.set_progress(None)
        self.assertEqual(integrator.resume().value, finished(muon_pair(points=2e4)).value)

    def test_a_state_saved_by_a_progress_function_resumes_elsewhere(self):
        integrator, states = muon_pair(points=2e4).make_integrator(), []
        integrator.set_progress(lambda state: states.append(pickle.dumps(state.save())))
        result, other = integrator.run(), muon_pair(points=2e4).make_integrator()
        other.load(pickle.loads(states[0]))
        self.assertIs(other.stage, phegas.Stage.PAUSED)
        self.assertEqual(other.resume(), result)

    def test_no_event_is_lost_when_a_batch_is_cancelled(self):
        integrator, count = finished(muon_pair()), 30_000
        expected = phegas.Generator(integrator).generate(count).momenta
        generator = phegas.Generator(integrator)
        generator.set_progress(lambda state: state.event_count and state.cancel())
        self.assertRaises(phegas.CancelledError, generator.generate, count)
        first = generator.unfinished
        generator.set_progress(None)
        rest = generator.generate(count - len(first))
        self.assertTrue(len(first) and generator.unfinished is None)
        np.testing.assert_array_equal(np.concatenate([first.momenta, rest.momenta]), expected)


class States(PackageTest):
    def test_trained_channels_go_through_a_file(self):
        trained, path = finished(muon_pair(points=1e5)).channels, self.folder / "a.state"
        trained.save().write(path)
        state, channels = phegas.State.from_file(path), muon_pair().make_channelset()
        self.assertEqual([part.name for part in phegas.StatePart if part in state], ["CHANNELSET"])
        channels.load(state)
        self.assertEqual(bytes(channels.save()), path.read_bytes())
        self.assertRaises(phegas.DamagedError, phegas.State, path.read_bytes()[:-1])

    def test_a_state_of_another_identity_is_refused(self):
        integrator = muon_pair().make_integrator()
        integrator.set_matrix_element(textbook)
        integrator.set_identity("first")
        integrator.run()
        state = integrator.save()
        integrator.set_identity("second")
        self.assertRaisesRegex(phegas.MismatchError, "first", integrator.load, state)

    def test_a_file_goes_on_where_it_was_saved(self):
        integrator = finished(muon_pair())
        whole, halves = self.folder / "whole.lhe", self.folder / "halves.lhe"
        generator = phegas.Generator(integrator)
        with phegas.Writer(generator, whole) as one, phegas.Writer(generator, halves) as other:
            events = generator.generate(5)
            one.write(events)
            other.write(events)
            state = other.save(generator.save())
            other.close()
            one.write(generator.generate(5))
        generator = phegas.Generator(integrator)
        generator.load(state)
        with phegas.Writer(generator, halves) as writer:
            writer.load(state)
            writer.write(generator.generate(5))
        self.assertEqual(halves.read_text(), whole.read_text())

    def test_jobs_from_one_training_merge_their_results_and_events(self):
        trainer = muon_pair().make_integrator()
        trainer.train()
        training, trials = trainer.save(), 0
        generator = phegas.Generator(trainer)
        generator.prepare()
        generator.save(training)
        run = muon_pair(output=self.folder / "card.lhe", events=1, checkpoint_interval=7)
        total, merger = run.make_integrator(), phegas.Merger()
        for seed in 2, 3:
            integrator = muon_pair(seed=seed).make_integrator()
            integrator.load_training(training)
            integrator.run()
            generator = phegas.Generator(integrator)
            generator.load_training(training)
            with phegas.Writer(generator, self.folder / f"{seed}.lhe") as writer:
                writer.write(generator.generate(seed))
            state, trials = writer.save(integrator.save()), trials + generator.trials
            result = total.merge(state)
            merger.add(state)
        self.assertRaises(phegas.MismatchError, merger.add, state, self.folder)
        self.assert_agrees(*result, muon_pair_pb(10))
        self.assertEqual((total.points, merger.event_count, merger.trials), (10_000, 5, trials))
        merger.write(total, self.folder / "all.lhe")
        run.write_merged_events(merger, total)
        for name in "all.lhe", "card.lhe":
            self.assertEqual((self.folder / name).read_text().count("<event>"), 5)
        self.assertIn("event_file", merger.save())
        self.assertEqual((trainer.is_rough, total.is_rough), (True, False))
        self.assertEqual(run.checkpoint_interval, 7)


def on_two_ranks(work):
    """Gives the future of work(team) for each of two threads, which stand for processes."""
    barrier, parts = threading.Barrier(2, timeout=PATIENCE), [b"", b""]

    def rank_main(rank):
        def allgather(data):
            parts[rank] = data
            barrier.wait()
            gathered = list(parts)
            barrier.wait()
            return gathered

        with phegas.Team(rank, 2, allgather) as team:
            return work(team)

    with ThreadPoolExecutor(2) as pool:
        return [pool.submit(rank_main, rank) for rank in range(2)]


class Teams(PackageTest):
    def test_every_rank_gets_the_result_and_the_events_of_one_process(self):
        def work(team):
            integrator = muon_pair(points=2e4).make_integrator()
            integrator.set_team(team)
            integrator.set_progress(lambda _: team and team.rank + team.rank_count)
            return integrator.run(), phegas.Generator(integrator).generate(9).momenta.tolist()

        self.assertEqual([rank.result() for rank in on_two_ranks(work)], [work(None)] * 2)

    def test_the_exception_of_one_rank_ends_the_run_of_the_other(self):
        def work(team):
            integrator = muon_pair(points=2e4).make_integrator()
            integrator.set_team(team)
            integrator.set_matrix_element(lambda p, batch: textbook(p) * (1 / (1 - team.rank)))
            integrator.run()

        self.assertEqual([type(rank.exception()) for rank in on_two_ranks(work)],
                         [phegas.CallbackError, ZeroDivisionError])

    def test_ranks_agree_on_a_failure_or_learn_that_one_has_left(self):
        told, own = on_two_ranks(lambda team: team.agree(KeyError("disk") if team.rank else None))
        self.assertRaisesRegex(phegas.CallbackError, "rank 1: KeyError.*disk", told.result)
        self.assertRaises(KeyError, own.result)
        told, _ = on_two_ranks(lambda team: team.rank or team.agree())
        self.assertRaisesRegex(phegas.TeamError, "rank 1 left", told.result)

    def test_a_transport_that_returns_other_sizes_is_refused(self):
        with phegas.Team(0, 2, lambda data: [data, data + b"!"]) as team:
            self.assertRaisesRegex(ValueError, "bytes of each rank", team.agree)


if __name__ == "__main__":
    unittest.main()
