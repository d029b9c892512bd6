"""Prints CasADi's C for P and ∂P/∂F: `by_casadi.py MODEL`.

Scalar symbols, a symmetric Hessian and common subexpressions removed give its shortest code. The
parameters are read at run time, as in ours.
"""

import sys

import casadi as ca


def mooney_rivlin(p: ca.SX, c: ca.SX, j: ca.SX) -> ca.SX:
    i2 = c[0, 0] * (c[1, 1] + c[2, 2]) + c[1, 1] * c[2, 2]
    i2 -= c[0, 1] ** 2 + c[0, 2] ** 2 + c[1, 2] ** 2
    scale = j ** (-2 / 3)
    return p[0] * (ca.trace(c) * scale - 3) + p[1] * (i2 * scale**2 - 3) + p[2] / 2 * (j - 1) ** 2


def neo_hookean(p: ca.SX, c: ca.SX, j: ca.SX) -> ca.SX:
    log = ca.log(j)
    return p[0] / 2 * (ca.trace(c) - 3) + log * (p[1] / 2 * log - p[0])


def generate(model: str) -> str:
    energy, count = {"MooneyRivlin": (mooney_rivlin, 3), "NeoHookeanLog": (neo_hookean, 2)}[model]
    parameters, by_rows = ca.SX.sym("p", count), ca.SX.sym("f", 9)
    f = ca.reshape(by_rows, 3, 3).T
    tangent, stress = ca.hessian(ca.cse(energy(parameters, f.T @ f, ca.det(f))), by_rows)
    code = ca.CodeGenerator("law")
    code.add(
        ca.Function("law", [parameters, by_rows], [stress, ca.densify(tangent)], {"cse": True})
    )
    return code.dump()


if __name__ == "__main__":
    print(generate(sys.argv[1]))
