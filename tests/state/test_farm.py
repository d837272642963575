"""Training once, independent jobs, and phegas merge."""
import gzip
import re
import shutil
import statistics
import unittest

from harness import MUON_PAIR, CommandTest, muon_pair_pb

ENERGY = 10
CARD = MUON_PAIR + f"""sqrt_s = {ENERGY}
points = 2e4
events = 600
calibration = 2e4
histogram = cos_theta(mu-) 4 -1 1
"""
PROTONS = """process = p p > e- e+
sqrt_s = 1000
pdf = ./toy
cut = mass(l, l) > 50
scale_variations = on
points = 3000
calibration = 3000
events = 200
"""


def les_houches_events(text):
    """The weights of each event, and all else of it."""
    events = []
    for body in re.findall(r"<event>\n(.*?)</event>", text, re.DOTALL):
        words = re.sub(r">[^<\n]+</wgt>", "", body).split()
        weights = [words.pop(2), *re.findall(r">([^<\n]+)</wgt>", body)]
        events.append((list(map(float, weights)), words))
    return events


class Farm(CommandTest):
    def run_jobs(self, sizes, *words):
        self.call("train", "a.card", "save=trained.phg", *words)
        return [self.result("run", "a.card", "load=trained.phg", f"seed={seed}", f"points={points}",
                            f"events={events}", f"save=job{seed}.phg",
                            f"output=job{seed}.lhe.gz job{seed}.hepmc", *words)
                for seed, (points, events) in enumerate(sizes, 2)]

    def text(self, name):
        data = (self.folder / name).read_bytes()
        return (gzip.decompress(data) if name.endswith(".gz") else data).decode()

    def test_jobs_do_not_train_and_are_as_good_as_a_run_that_does(self):
        self.card("process = e- e+ > mu- vm~ u d~\nsqrt_s = 190\npoints = 1e5\n")
        trained = self.result("train", "a.card", "save=trained.phg")
        whole = self.result("run", "a.card")
        job = self.result("run", "a.card", "load=trained.phg")
        self.assertEqual(trained["training_points"], whole["training_points"])
        self.assertLess(trained["points"], whole["points"] / 5)
        self.assertEqual(job["training_points"], 0)
        for key in "cross_section_pb", "error_pb", "channels":
            self.assertAlmostEqual(job[key] / whole[key], 1, delta=1e-12)
        untrained = self.result("run", "a.card", "training=0")
        self.assertGreater(untrained["spread"], 1.5 * job["spread"])

    def test_the_merged_result_pools_the_points_of_unequal_jobs(self):
        self.card(CARD)
        jobs = self.run_jobs([(1000, 10), (30000, 10), (9000, 10)])
        merged = self.result("merge", "a.card", "job2.phg", "job3.phg", "job4.phg")
        points = sum(job["points"] for job in jobs)
        self.assertEqual(merged["points"], points)

        def assert_pooled(value, error, parts):
            mean = sum(n * v for n, v, _ in parts) / points
            squares = sum(n * (n - 1) * e**2 + n * (v - mean)**2 for n, v, e in parts)
            self.assertAlmostEqual(value / mean, 1, delta=1e-12)
            self.assertAlmostEqual(error**2 * points * (points - 1) / squares, 1, delta=1e-9)

        assert_pooled(merged["cross_section_pb"], merged["error_pb"],
                      [(job["points"], job["cross_section_pb"], job["error_pb"]) for job in jobs])
        self.assert_agrees(merged["cross_section_pb"], merged["error_pb"], muon_pair_pb(ENERGY))
        histogram = merged["histograms"][0]
        for i, low in enumerate(histogram["edges"][:-1]):
            assert_pooled(histogram["values"][i], histogram["errors"][i],
                          [(job["points"], job["histograms"][0]["values"][i],
                            job["histograms"][0]["errors"][i]) for job in jobs])
            self.assert_agrees(histogram["values"][i], histogram["errors"][i],
                               2 * muon_pair_pb(ENERGY, low, low + 0.5))

    def test_merged_events_are_those_of_the_jobs_with_one_unit_weight(self):
        self.card(CARD)
        for weighting in "strict", "unweighted", "weighted":
            # So few points that the jobs' own normalisations differ by a percent.
            self.run_jobs([(20, 300), (50000, 1), (50, 999)], f"weighting={weighting}")
            merged = self.result("merge", "a.card", "job2.phg", "job3.phg", "job4.phg",
                                 "output=all.lhe all.hepmc.gz")
            value = merged["cross_section_pb"]
            events = les_houches_events(self.text("all.lhe"))
            parts = [e for i in (2, 3, 4) for e in les_houches_events(self.text(f"job{i}.lhe.gz"))]
            self.assertEqual([words for _, words in events], [words for _, words in parts])
            self.assertEqual((len(events), merged["events"]), (1300, 1300))
            weights = [weights[0] for weights, _ in events]
            self.assertAlmostEqual(statistics.mean(weights) / value, 1, delta=1e-9)
            init = self.text("all.lhe").split("<init>\n")[1].splitlines()[1].split()
            self.assertAlmostEqual(float(init[0]) / value, 1, delta=1e-10)
            self.assertAlmostEqual(float(init[1]) / merged["error_pb"], 1, delta=1e-10)
            if weighting != "weighted":
                self.assertEqual(min(weights), float(init[2]))
                self.assertGreater(weights.count(min(weights)),
                                   1299 if weighting == "strict" else 1100)
            hepmc = self.text("all.hepmc.gz")
            self.assertEqual(re.findall(r"^E (\d+)", hepmc, re.M),
                             list(map(str, range(1, 1301))))
            self.assertEqual(list(map(float, re.findall(r"^W (\d\S*)", hepmc, re.M))), weights)
            self.assertEqual(re.findall(r"GenCrossSection (.*)", hepmc)[-1].split(),
                             [*init[:2], "1300", str(merged["event_trials"])])

    def test_varied_weights_keep_their_ratios_and_merged_states_merge_again(self):
        self.write_toy_set()
        self.card(PROTONS)
        self.run_jobs([(3000, 100)] * 3)
        at_once = self.result("merge", "a.card", "job2.phg", "job3.phg", "job4.phg",
                              "output=all.lhe")
        self.call("merge", "a.card", "job2.phg", "job3.phg", "output=two.lhe", "save=two.phg")
        in_steps = self.result("merge", "a.card", "two.phg", "job4.phg", "output=steps.lhe")
        for key in "cross_section_pb", "error_pb", "scale_band", "subprocesses", "events":
            self.assertEqual(in_steps[key], at_once[key])
        parts = [e for i in (2, 3, 4) for e in les_houches_events(self.text(f"job{i}.lhe.gz"))]
        for name in "all.lhe", "steps.lhe":
            events = les_houches_events(self.text(name))
            self.assertEqual(len(events), 300)
            for (new, _), (old, _) in zip(events, parts):
                for k in range(1, 7):
                    self.assertAlmostEqual(new[k] / new[0], old[k] / old[0], delta=1e-9)
        self.assert_refused("the seed 3 is in the result already", "merge", "a.card", "two.phg",
                            "job3.phg")

    def test_files_are_found_beside_their_states(self):
        self.card(CARD)
        self.run_jobs([(1000, 10), (1000, 20)])
        for seed in 2, 3:
            (self.folder / f"seed={seed}").mkdir()
            for path in self.folder.glob(f"job{seed}.*"):
                shutil.move(path, self.folder / f"seed={seed}")
        packed = self.folder / "seed=2/job2.lhe.gz"
        packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
        packed.unlink()
        merged = self.result("merge", "a.card", "seed=2/job2.phg", "seed=3/job3.phg",
                             "output=all.lhe")
        self.assertEqual(merged["events"], 30)

    def test_a_job_without_events_is_named(self):
        self.card(CARD)
        self.run_jobs([(1000, 10)])
        done = self.call("merge", "a.card", "job2.phg", "trained.phg", "output=all.lhe")
        self.assertIn("trained.phg adds no events", done.stderr)

    def test_jobs_that_do_not_belong_together_are_refused(self):
        self.card(CARD)
        self.run_jobs([(1000, 10), (1000, 10)])
        for words, message in [
                (["seed=2"], "other.phg: the seed 2 is in the result already"),
                (["seed=9", "sqrt_s=11"], "'beam_energies = 5.5 5.5'"),
                (["seed=9", "cut=pt(mu-) > 1"], "has 'cut = pt(mu-) > 1', which this run lacks"),
                (["seed=9", "alpha_inverse=128"], "'alpha_inverse = 128'"),
                (["seed=9", "weighting=strict"], "'weighting = strict'")]:
            self.call("run", "a.card", "save=other.phg", "output=other.lhe", *words)
            self.assert_refused(message, "merge", "a.card", "job2.phg", "other.phg",
                                "output=all.lhe")
        self.assert_refused("has no histogram of pt(mu-)", "merge", "a.card", "job2.phg",
                            "histogram=pt(mu-) 5 0 5")
        self.assert_refused("no saved state", "merge", "a.card", "job2.hepmc")
        self.assert_refused("one of the states", "merge", "a.card", "job2.phg", "save=./job2.phg")
        self.assert_refused("needs the states", "merge", "a.card")
        self.assert_refused("add save=", "train", "a.card")
        self.assert_refused("'exclude = z', but this run has 'exclude = h'", "run", "a.card",
                            "load=trained.phg", "exclude=h")
        self.assertNotIn("all.lhe", self.files())

    def test_a_file_that_is_not_the_jobs_own_leaves_no_merged_file_but_the_result(self):
        self.card(CARD)
        self.run_jobs([(1000, 10), (1000, 10)])
        self.call("run", "a.card", "seed=9", "save=plain.phg", "output=plain.lhe")
        whole = self.files()

        def assert_fails(message, *words):
            done = self.call("merge", "a.card", "job2.phg", *words, status=1)
            self.assertIn(message, done.stderr)
            self.assertIn("cross section", done.stdout)

        assert_fails("is the file of a job", "output=job2.hepmc")
        assert_fails("has no .hepmc file", "plain.phg", "output=all.hepmc")
        self.assertEqual(self.files(), whole)
        for contents in (whole["job3.hepmc"], whole["job2.hepmc"][:-50],
                         whole["job2.hepmc"].replace(b"P 3 ", b"P 4 ")):
            (self.folder / "job2.hepmc").write_bytes(contents)
            assert_fails("not the file that its job wrote", "output=all.hepmc")
        (self.folder / "job2.hepmc").unlink()
        assert_fails("job2.hepmc: cannot read", "output=all.hepmc")
        self.assertEqual(self.files("*all*"), {})


if __name__ == "__main__":
    unittest.main()
