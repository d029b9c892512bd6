"""Running the contestants: whether they agree, and how fast they are."""

import math
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace

import numpy as np
import worker
from contestants import Contestant, Field
from worker import Failure

POINTS = 1024
STRAIN = 0.1
# Rounding J alone moves P by 3e-13, as kappa is a thousand times the smallest stress.
TOLERANCE = 1e-11
# Where its memory lands moves a process's time by up to a tenth, so each is started several times.
LAUNCHES = 6
ROUNDS = 50
TURN_SECONDS = 400e-6

GRADIENTS = np.eye(3) + np.random.default_rng(1).uniform(-STRAIN, STRAIN, (POINTS, 3, 3))


@dataclass(frozen=True)
class Timings:
    unit_ns: float
    units: dict[Contestant, float]


def start(contestant: Contestant, stack: ExitStack) -> worker.Worker:
    parameters = contestant.model.parameters
    return stack.enter_context(
        worker.start(str(contestant), contestant.command, parameters, GRADIENTS)
    )


def compute(contestant: Contestant) -> np.ndarray:
    with ExitStack() as stack:
        process = start(contestant, stack)
        process.seconds(1)
        return process.results()


def difference(contestant: Contestant, found: np.ndarray, expected: np.ndarray) -> float:
    """The largest error of any entry, over the largest entry of the same tensor at that point."""
    if found.size != POINTS * 90:
        raise Failure(f"{contestant} gave {found.size} numbers, not {POINTS * 90}")
    worst = 0.0
    for tensor, part in (("P", slice(0, 9)), ("∂P/∂F", slice(9, 90))):
        theirs, ours = (numbers.reshape(POINTS, 90)[:, part] for numbers in (found, expected))
        errors = abs(theirs - ours).max(axis=1) / abs(ours).max(axis=1)
        wrong = np.flatnonzero(~(errors <= TOLERANCE))
        if wrong.size:
            raise Failure(
                f"{contestant} disagrees on {tensor} at {wrong.size} of {POINTS} points, "
                f"first at point {wrong[0]} by {errors[wrong[0]]:.1e} (allowed: {TOLERANCE:.0e})"
            )
        worst = max(worst, errors.max())
    return worst


def require_refusals(reference: Contestant, expected: np.ndarray) -> None:
    """Shows that the check can fail."""
    first, *rest = reference.model.parameters
    model = replace(reference.model, parameters=(first * (1 + 1e-9), *rest))
    faults = {
        "a parameter off by 1e-9": compute(replace(reference, model=model)),
        "the last entry off by 1e-9": np.append(expected[:-1], expected[-1] * (1 + 1e-9)),
        "a NaN": np.append(math.nan, expected[1:]),
        "a missing point": expected[:-90],
    }
    for fault, found in faults.items():
        try:
            difference(reference, found, expected)
        except Failure:
            continue
        raise Failure(f"the check of agreement let {fault} pass")


def agreement(field: Field) -> dict[Contestant, float]:
    """How far each contestant is from its reference. Fails if any is too far."""
    differences = {}
    for model, reference in field.references.items():
        expected = compute(reference)
        require_refusals(reference, expected)
        for other in field.contestants:
            if other.model == model and other != reference:
                differences[other] = difference(other, compute(other), expected)
    return differences


@contextmanager
def one_core() -> Iterator[None]:
    """Processes started within inherit the core, so that none can gain by threads."""
    if not hasattr(os, "sched_setaffinity"):
        raise Failure("timing needs Linux, to hold every contestant to one core")
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def race(field: Field) -> Timings:
    """Each contestant's fastest turn. What the timed passes computed is checked too."""
    fastest = dict.fromkeys([field.unit, *field.contestants], math.inf)
    for _ in range(LAUNCHES):
        with one_core(), ExitStack() as stack:
            workers = {contestant: start(contestant, stack) for contestant in fastest}
            for _ in range(ROUNDS):
                for contestant, process in workers.items():
                    # The first pass refills the caches.
                    passes = math.ceil(TURN_SECONDS / process.seconds(1))
                    fastest[contestant] = min(fastest[contestant], process.seconds(passes))
            results = {other: workers[other].results() for other in field.contestants}
        for contestant, found in results.items():
            difference(contestant, found, results[field.references[contestant.model]])
    unit = fastest.pop(field.unit)
    return Timings(unit * 1e9 / POINTS, {who: time / unit for who, time in fastest.items()})
