// Times a C kernel, ours or with -DCASADI CasADi's: `worker INPUT OUTPUT`, as worker.py describes.
// The kernel is compiled apart, so no call is inlined or hoisted.
#include <stdio.h>
#include <time.h>

#ifdef CASADI
int law(const double **arguments, double **results, long long *integers, double *reals, int memory);

// The code for an SX function keeps its work on the stack.
static int point(const double *parameters, const double *F, double *P, double *A)
{
    const double *arguments[] = {parameters, F};
    double *results[] = {P, A};
    return law(arguments, results, NULL, NULL, 0);
}
#else
int law_pk1(const double *parameters, const double *F, double *W, double *P, double *A);

static int point(const double *parameters, const double *F, double *P, double *A)
{
    return law_pk1(parameters, F, NULL, P, A);
}
#endif

enum { ROOM = 4096 };
static double input[9 * ROOM], results[ROOM][9 + 81];

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int fail(const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    return 1;
}

int main(int count, char **arguments)
{
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    if (!file) return fail("cannot read the input");
    const size_t length = fread(input, sizeof *input, 9 * ROOM, file);
    if (!feof(file)) return fail("too many points");
    const size_t start = 1 + (size_t)input[0], points = length > start ? (length - start) / 9 : 0;

    for (long passes; scanf("%ld", &passes) == 1; fflush(stdout)) {
        const double before = now();
        while (passes-- > 0) {
            for (size_t n = 0; n < points; ++n) {
                if (point(input + 1, input + start + 9 * n, results[n], results[n] + 9) != 0) {
                    return fail("the kernel refused a point");
                }
            }
        }
        printf("%.9f\n", now() - before);
    }
    file = fopen(arguments[2], "wb");
    if (!file || fwrite(results, sizeof *results, points, file) != points || fclose(file) != 0) {
        return fail("cannot write the output");
    }
    return 0;
}
