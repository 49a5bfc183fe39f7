"""Proofs of the bound."""

import itertools
import pickle
import unittest

import mft


class Proof(unittest.TestCase):
    def test_only_on_request(self):
        pairs = list(itertools.combinations(range(7), 2))
        plain, proved = mft.solve(pairs), mft.solve(pairs, proof=True)
        self.assertEqual((plain.proof, plain.proved_bound), (None, None))
        self.assertEqual((proved.lower_bound, proved.proved_bound), (5, 5))
        self.assertEqual(proved.proof.split()[:6], "mft-proof 1 sides 2 bound 5".split())
        self.assertEqual(pickle.loads(pickle.dumps(proved)).proof, proved.proof)
        self.assertEqual(mft.solve_budget(pairs, 2, proof=True).proved_bound, 4)
        with self.assertRaisesRegex(TypeError, "True or False"):
            mft.solve(pairs, proof="pairs.proof")

    def test_symbols_are_named_as_in_a_file(self):
        long = "x" * 100
        proof = mft.solve([["é", 'say "hi"', "5%", 7, long]], proof=True).proof
        self.assertIn(f'"é" "say%20%22hi%22" "5%25" "7" "{long}" ;', proof)
