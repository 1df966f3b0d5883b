// A bundle of hanging rods: little mass and little stretch, within a limit on the stress.

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontbench.h"

// Values arrive in this order.
static const FbParameter parameters[] = {
    {.name = "load", .summary = "The load, in kN", .kind = FB_KIND_NUMBER, .default_text = "50",
     .min = 0, .max = INFINITY},
};

// Of steel and aluminium: density in kg per m and mm^2, stiffness in GPa, strength in MPa.
static const double density[] = {0.00785, 0.0027}, stiffness[] = {210, 70}, strength[] = {235, 160};

// The variables are a rod's diameter in mm, the number of rods, and their material.
static const double lower[] = {2, 1, 0}, upper[] = {20, 8, 1};
static const uint8_t integer[] = {0, 1, 1};
static const FbShape rods = {
    .size = sizeof(FbShape),
    .variables = 3,
    .objectives = 2,
    .constraints = 1,
    .lower = lower,
    .upper = upper,
    .integer = integer,
};

// One is made for each run.
typedef struct {
    double load;
} Instance;

static void *create(const void *data, const FbRequest *request, const FbErrors *errors) {
    (void)data;
    Instance *instance = malloc(sizeof *instance);
    if (!instance) {
        errors->set(errors->context, "out of memory");
        return NULL;
    }
    instance->load = request->values[0].number;
    return instance;
}

static const FbShape *shape(void *instance) {
    (void)instance;
    return &rods;
}

// Objectives are minimised, and a point is feasible when no constraint value is above 0.
static int32_t evaluate(void *instance, const double *x, size_t count, double *f, double *g,
                        const FbErrors *errors) {
    (void)errors;
    const double load = ((const Instance *)instance)->load, pi = acos(-1);
    for (size_t row = 0; row < count; row++) {
        const size_t material = (size_t)x[2];
        double area = x[1] * pi * x[0] * x[0] / 4, stress = 1000 * load / area;
        f[0] = density[material] * area + 0.1 * x[1];
        f[1] = stress / stiffness[material];
        g[0] = stress - strength[material];
        x += rods.variables;
        f += rods.objectives;
        g += rods.constraints;
    }
    return FB_OK;
}

// A problem of reals and integers alone needs no blocks.
static const FbBlocks *blocks(const FbProblem *problem, void *instance) {
    (void)problem, (void)instance;
    static const FbBlock material = {.kind = FB_BLOCK_CATEGORICAL, .start = 2, .count = 1};
    static const FbBlocks table = {.size = sizeof(FbBlocks), .blocks = &material, .count = 1};
    return &table;
}

static const FbNames *names(const FbProblem *problem, void *instance) {
    (void)problem, (void)instance;
    static const char *const variables[] = {"diameter", "rods", "material"};
    static const char *const objectives[] = {"mass", "stretch"};
    static const char *const materials[] = {"steel", "aluminium"};
    static const FbLabels labels = {.variable = 2, .labels = materials, .count = 2};
    static const FbNames table = {.size = sizeof(FbNames), .variables = variables,
                                  .objectives = objectives, .categories = &labels,
                                  .category_count = 1};
    return &table;
}

static const void *extension(const char *name) {
    static const FbEncodings encodings = {.size = sizeof(FbEncodings), .blocks = blocks};
    static const FbNaming naming = {.size = sizeof(FbNaming), .names = names};
    if (strcmp(name, "frontbench.encodings/1") == 0) return &encodings;
    if (strcmp(name, "frontbench.names/1") == 0) return &naming;
    return NULL;
}

static const FbAbout about = {
    .size = sizeof(FbAbout),
    .name = "PLUGIN-NAME",
    .summary = "Mass against stretch of a bundle of rods",
    .parameters = parameters,
    .parameter_count = sizeof parameters / sizeof *parameters,
};
static const FbProblem problem = {
    .size = sizeof(FbProblem),
    .about = &about,
    .create = create,
    .shape = shape,
    .evaluate = evaluate,
    .destroy = free,
};
static const FbProblem *const problems[] = {&problem};
static const FbPlugin plugin = {
    .size = sizeof(FbPlugin),
    .problems = problems,
    .problem_count = 1,
    .extension = extension,
};

const uint32_t frontbench_abi_version = FB_ABI_VERSION;

const FbPlugin *frontbench_plugin(void) { return &plugin; }
