"""Fits the small network that native/ranker.hpp runs, with NumPy alone."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float32]
Indices = NDArray[np.int64]
Layers = list[Array]
"""Matrices with a row per input, and the biases as their last row."""

Gradient = Callable[[Array, Indices, Indices], Array]
"""From a batch's scores, their row numbers and its queries' sizes, the slope of the loss."""


def independent(labels: Array) -> Gradient:
    """Each candidate is right or wrong on its own: its probability is sigmoid(score)."""
    return lambda scores, rows, _: sigmoid(scores) - labels[rows, None]


def exclusive(labels: Array) -> Gradient:
    """A query has one right answer, perhaps none of its candidates.

    A candidate's probability is exp(score) / (1 + the sum of exp(score) over the query).
    """

    def gradient(scores: Array, rows: Indices, sizes: Indices) -> Array:
        weights = np.exp(np.clip(scores[:, 0], -40, 40))
        right = weights * labels[rows]
        wanted = right / np.maximum(_totals(right, sizes), 1e-30)
        return (weights / (1 + _totals(weights, sizes)) - wanted)[:, None]

    return gradient


def sigmoid(scores: Array) -> Array:
    return 1 / (1 + np.exp(-np.clip(scores, -40, 40)))


def _totals(values: Array, sizes: Indices) -> Array:
    return np.repeat(np.add.reduceat(values, np.cumsum(sizes) - sizes), sizes)


def fit(
    signals: Array,
    sizes: Indices,
    gradient: Gradient,
    *,
    widths: Sequence[int] = (48, 16, 1),
    epochs: int = 8,
    batch: int = 64,
    rate: float = 4e-3,
    decay: float = 0.02,
    seed: int = 0,
) -> Layers:
    """AdamW over batches of queries. Query i owns the next `sizes[i]` rows of `signals`."""
    random = np.random.default_rng(seed)
    sample = signals[:: 1 + len(signals) // 200_000]
    mean, spread = sample.mean(0), sample.std(0) + 0.05
    layers = [
        (random.normal(size=(n + 1, m)) * (1 / n) ** 0.5).astype(np.float32)
        for n, m in pairwise([signals.shape[1], *widths])
    ]
    moments = [(np.zeros_like(layer), np.zeros_like(layer)) for layer in layers]
    sizes = sizes[sizes > 0]
    steps = epochs * -(-len(sizes) // batch)
    for step, (rows, counts) in enumerate(_batches(sizes, batch, epochs, random), 1):
        values = _forward(layers, (signals[rows] - mean) / spread)
        slopes = _backward(layers, values, gradient(values[-1], rows, counts) / len(counts))
        pace = rate * min(step / 100, 1 - step / (steps + 1))
        for layer, slope, (first, second) in zip(layers, slopes, moments, strict=True):
            first += 0.1 * (slope - first)
            second += 0.01 * (slope * slope - second)
            layer -= pace * (first / (np.sqrt(second) + 1e-6) + decay * layer)
    # Fold the standardization into the first layer.
    layers[0][:-1] /= spread[:, None]
    layers[0][-1] -= mean @ layers[0][:-1]
    return layers


def _batches(
    sizes: Indices, batch: int, epochs: int, random: np.random.Generator
) -> Iterator[tuple[Indices, Indices]]:
    starts = np.cumsum(sizes) - sizes
    for _ in range(epochs):
        order = random.permutation(len(sizes))
        for at in range(0, len(order), batch):
            queries = order[at : at + batch]
            counts = sizes[queries]
            shifts = starts[queries] - (np.cumsum(counts) - counts)
            yield np.arange(counts.sum()) + np.repeat(shifts, counts), counts


def _forward(layers: Layers, signals: Array) -> list[Array]:
    values = [signals]
    for layer in layers:
        sums = values[-1] @ layer[:-1] + layer[-1]
        values.append(sums if layer is layers[-1] else np.maximum(sums, 0))
    return values


def _backward(layers: Layers, values: list[Array], slope: Array) -> Layers:
    slopes = []
    for layer, below in zip(layers[::-1], values[-2::-1], strict=True):
        slopes.append(np.vstack([below.T @ slope, slope.sum(0)]))
        if layer is not layers[0]:
            slope = (slope @ layer[:-1].T) * (below > 0)
    return slopes[::-1]


def predict(layers: Layers, signals: Array) -> Array:
    parts = np.array_split(signals, 1 + len(signals) // 50_000)
    return np.concatenate([_forward(layers, part)[-1] for part in parts])
