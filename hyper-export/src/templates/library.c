#include <float.h>
#include <math.h>
#include <string.h>

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "this file tests for NaN and infinity: compile it without fast math"
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Arrays are by rows: F_iJ is at 3 i + J, and a tangent's ijkl at 27 i + 9 j + 3 k + l. Any output
// may be NULL; leaving out the tangent saves most of the work.
//
// The status is 0 on success, negative if the parameters are at fault, and positive if the
// deformation is, so that a smaller step may help. On failure the outputs are untouched.

enum { @NAME@_PARAMETERS = @COUNT@ };

// The parameters alone.
int @name@_check(const double *params);
// The strain energy per reference volume.
int @name@_energy(const double *params, const double F[9], double *W);
// First Piola-Kirchhoff stress, and dP/dF.
int @name@_pk1(const double *params, const double F[9], double *W, double P[9], double A[81]);
// Second Piola-Kirchhoff stress, and dS/dE.
int @name@_pk2(const double *params, const double F[9], double *W, double S[9], double C[81]);
// Cauchy stress, and the push-forward of dS/dE over J.
int @name@_cauchy(const double *params, const double F[9], double *W, double s[9], double c[81]);
// Cauchy stress, and the modulus of the Jaumann rate of Kirchhoff stress over J.
int @name@_jaumann(const double *params, const double F[9], double *W, double s[9], double c[81]);
// A status in words.
const char *@name@_message(int status);

@CODE@
// One measure by way of a copy, which is handed over if every number in it is finite.
static int @name@_examine(int measure, const double *p, const double *F, double *y, double *tangent)
{
    double copy[81];
    const int status = @name@_respond(measure, tangent != NULL, 0, p, F, y, y + 1, copy);
    if (status != 0) return status;
    for (int n = 0; n < (measure == 0 ? 1 : 10); ++n) {
        if (!(fabs(y[n]) <= DBL_MAX)) return @NOT_FINITE@;
    }
    if (!tangent) return 0;
    for (int n = 0; n < 81; ++n) {
        if (!(fabs(copy[n]) <= DBL_MAX)) return @NOT_FINITE@;
    }
    memcpy(tangent, copy, sizeof copy);
    return 0;
}

// One measure. A tangent is written in place, unless the point needs examining.
static int @name@_evaluate(int measure, const double *params, const double *F, double *W,
    double *stress, double *tangent)
{
    double p[@ROOM@] = {0.0}, y[1 + 9] = {0.0};
    int status = @name@_prepare(params, p);
    if (status != 0) return status;
    if (!tangent || @name@_respond(measure, 1, 1, p, F, y, y + 1, tangent) != 0) {
        status = @name@_examine(measure, p, F, y, tangent);
        if (status != 0) return status;
    }
    if (W) *W = y[0];
    if (stress) memcpy(stress, y + 1, 9 * sizeof *y);
    return 0;
}

int @name@_check(const double *params)
{
    double p[@ROOM@];
    return @name@_prepare(params, p);
}

int @name@_energy(const double *params, const double F[9], double *W)
{
    return @name@_evaluate(0, params, F, W, NULL, NULL);
}

int @name@_pk1(const double *params, const double F[9], double *W, double P[9], double A[81])
{
    return @name@_evaluate(1, params, F, W, P, A);
}

int @name@_pk2(const double *params, const double F[9], double *W, double S[9], double C[81])
{
    return @name@_evaluate(2, params, F, W, S, C);
}

int @name@_cauchy(const double *params, const double F[9], double *W, double s[9], double c[81])
{
    return @name@_evaluate(3, params, F, W, s, c);
}

int @name@_jaumann(const double *params, const double F[9], double *W, double s[9], double c[81])
{
    return @name@_evaluate(4, params, F, W, s, c);
}

const char *@name@_message(int status)
{
    switch (status) {
@MESSAGES@
    default: return "unknown status";
    }
}

#ifdef __cplusplus
}
#endif
