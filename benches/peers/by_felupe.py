"""FElupe as a contestant: `by_felupe.py ROUTE MODEL INPUT OUTPUT`, as worker.py describes."""

import sys
import time
from typing import Any

import felupe
import numpy as np


def mooney_rivlin(C: Any, c10: float, c01: float, kappa: float) -> Any:
    """In plain arithmetic, which is faster than FElupe's own `mooney_rivlin & Volumetric`."""
    c11, c22, c33, c12, c13, c23 = C[0, 0], C[1, 1], C[2, 2], C[0, 1], C[0, 2], C[1, 2]
    minor = c22 * c33 - c23 * c23
    i2 = c11 * (c22 + c33) + minor - c12 * c12 - c13 * c13
    i3 = c11 * minor + c12 * (2 * c13 * c23 - c12 * c33) - c13 * c13 * c22
    scale = i3 ** (-1 / 3)
    shape = c10 * ((c11 + c22 + c33) * scale - 3) + c01 * (i2 * scale * scale - 3)
    return shape + kappa / 2 * (i3**0.5 - 1) ** 2


def material(route: str, model: str, p: list[float]) -> Any:
    if (route, model) == ("built-in", "NeoHookeanLog"):
        return felupe.NeoHookeCompressible(mu=p[0], lmbda=p[1])
    if (route, model) == ("tensortrax", "MooneyRivlin"):
        return felupe.Hyperelastic(mooney_rivlin, c10=p[0], c01=p[1], kappa=p[2])
    if (route, model) == ("jax", "MooneyRivlin"):
        import jax
        from felupe.constitution.jax import Hyperelastic

        jax.config.update("jax_enable_x64", True)
        jax.config.update("jax_cpu_enable_async_dispatch", False)
        return Hyperelastic(mooney_rivlin, c10=p[0], c01=p[1], kappa=p[2])
    sys.exit(f"no route {route} for {model}")


def main(route: str, model: str, given: str, output: str) -> None:
    numbers = np.fromfile(given)
    parameters, points = np.split(numbers[1:], [int(numbers[0])])
    law = material(route, model, parameters.tolist())
    # FElupe's last two axes are quadrature points and cells.
    f = np.ascontiguousarray(points.reshape(-1, 9).T).reshape(3, 3, 1, -1)
    x = [f, np.zeros((0, *f.shape[2:]))]
    for line in sys.stdin:
        start = time.perf_counter()
        for _ in range(int(line)):
            stress, tangent = law.gradient(x)[0], law.hessian(x)[0]
        print(time.perf_counter() - start, flush=True)
    np.vstack([stress.reshape(9, -1), tangent.reshape(81, -1)]).T.tofile(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
