// A population of hill climbers, each of which minimises its own weighted worst objective.

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontbench.h"

// Values arrive in this order.
static const FbParameter parameters[] = {
    {.name = "step", .summary = "The largest move, as a share of a variable's range",
     .kind = FB_KIND_NUMBER, .default_text = "0.5", .min = 0, .max = 1},
};

// A number in [0, 1) by SplitMix64. All chance must come from the task's seed.
static double uniform(uint64_t *state) {
    uint64_t z = *state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return (double)((z ^ z >> 31) >> 11) / 9007199254740992.0;
}

static double worst(const double *f, const double *weights, size_t objectives) {
    double value = -INFINITY;
    for (size_t j = 0; j < objectives; j++) value = fmax(value, weights[j] * f[j]);
    return value;
}

static int32_t run(const void *data, const FbTask *task, const FbHost *host,
                   const FbErrors *errors) {
    (void)data;
    const double *lower = task->shape->lower, *upper = task->shape->upper;
    const size_t n = task->shape->variables, m = task->shape->objectives, size = task->population;
    const double step = task->values[0].number;
    uint64_t state = task->seed;

    double *x = malloc(size * (2 * n + 3 * m) * sizeof *x);
    if (!x) {
        errors->set(errors->context, "out of memory");
        return FB_FAILED;
    }
    double *f = x + size * n, *weights = f + size * m;
    double *new_x = weights + size * m, *new_f = new_x + size * n;
    for (size_t i = 0; i < size * m; i++) weights[i] = uniform(&state);
    for (size_t i = 0; i < size * n; i++)
        x[i] = lower[i % n] + uniform(&state) * (upper[i % n] - lower[i % n]);
    // A study's `initial` gives a whole population to start from.
    const FbInitial *initial = host->extension(host->context, "frontbench.initial/1");
    if (initial) memcpy(x, initial->x, size * n * sizeof *x);

    // At the end of the budget fewer rows are done than were asked for. Negative means failure.
    int64_t members = host->evaluate(host->context, x, size, f, NULL), done = members;
    while (done >= 0) {
        host->report(host->context, x, f, NULL, (size_t)members);
        if (host->remaining(host->context) == 0) break;

        memcpy(new_x, x, size * n * sizeof *x);
        for (size_t i = 0; i < size; i++) {
            size_t v = (size_t)(uniform(&state) * (double)n);
            double move = step * pow(2 * uniform(&state) - 1, 3) * (upper[v] - lower[v]);
            new_x[i * n + v] = fmin(fmax(x[i * n + v] + move, lower[v]), upper[v]);
        }
        done = host->evaluate(host->context, new_x, size, new_f, NULL);
        for (size_t i = 0; (int64_t)i < done; i++) {
            if (worst(new_f + i * m, weights + i * m, m) > worst(f + i * m, weights + i * m, m))
                continue;
            memcpy(x + i * n, new_x + i * n, n * sizeof *x);
            memcpy(f + i * m, new_f + i * m, m * sizeof *f);
        }
    }
    free(x);
    return done < 0 ? FB_FAILED : FB_OK;
}

static const FbAbout about = {
    .size = sizeof(FbAbout),
    .name = "PLUGIN-NAME",
    .summary = "Hill climbers on random weights",
    .flags = FB_TAKES_INITIAL,
    .parameters = parameters,
    .parameter_count = sizeof parameters / sizeof *parameters,
};
static const FbAlgorithm algorithm = {.size = sizeof(FbAlgorithm), .about = &about, .run = run};
static const FbAlgorithm *const algorithms[] = {&algorithm};
static const FbPlugin plugin = {
    .size = sizeof(FbPlugin),
    .algorithms = algorithms,
    .algorithm_count = 1,
};

const uint32_t frontbench_abi_version = FB_ABI_VERSION;

const FbPlugin *frontbench_plugin(void) { return &plugin; }
