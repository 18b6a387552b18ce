"""Goldsmith (2001): signatures found by heuristics and judged by description length."""

from .learner import GoldsmithLearner

__all__ = ["GoldsmithLearner"]
