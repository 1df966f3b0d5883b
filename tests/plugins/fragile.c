/* A problem in C with f = (x1, 1 - x1 + x2), which cannot be evaluated where x2 < 0.2: just where an
 * algorithm wants to go. It gives NaN there, or with -DVIOLENT also an error, a crash and a hang. */
#include <math.h>
#include <unistd.h>

#include "frontbench.h"

static const double lower[] = {0, 0}, upper[] = {1, 1};
static FbShape square = {.size = sizeof(FbShape), .variables = 2, .objectives = 2, .lower = lower, .upper = upper};

static void *create(const void *data, const FbRequest *request, const FbErrors *errors) { return &square; }

static const FbShape *shape(void *instance) { return instance; }

static int32_t evaluate(void *instance, const double *x, size_t count, double *f, double *g, const FbErrors *errors) {
    for (; count > 0; count--, x += 2, f += 2) {
        f[0] = x[0];
        f[1] = x[1] < 0.2 ? NAN : 1 - x[0] + x[1];
#ifdef VIOLENT
        volatile int *volatile nowhere = NULL;
        if (x[1] < 0.02) pause();
        if (x[1] < 0.08) *nowhere = 1;
        if (x[1] < 0.14) {
            errors->set(errors->context, "no <mesh>");
            return FB_FAILED;
        }
#endif
    }
    return FB_OK;
}

static const FbAbout about = {.size = sizeof(FbAbout), .name = "fragile"};
static const FbProblem fragile = {
    .size = sizeof(FbProblem), .about = &about, .create = create, .shape = shape, .evaluate = evaluate};
static const FbProblem *const problems[] = {&fragile};
static const FbPlugin plugin = {.size = sizeof(FbPlugin), .problems = problems, .problem_count = 1};

const uint32_t frontbench_abi_version = FB_ABI_VERSION;

const FbPlugin *frontbench_plugin(void) { return &plugin; }
