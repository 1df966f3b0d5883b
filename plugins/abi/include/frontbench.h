// Generated from the types of the crate frontbench-abi.
//
// The C boundary between frontbench and its plugins, version 1.
//
// A plugin is a shared library that exports the constant `frontbench_abi_version` and the
// function `frontbench_plugin`. One built with the SDK also exports `frontbench_abi_layout`.
// The host reads both constants before it calls anything.
//
// - Arrays are flat, with a point in each row. Text is UTF-8 and ends in a NUL.
// - What a plugin returns stays valid until the process ends, or for a problem's shape until its
//   instance is destroyed. What the host passes is valid for that call only.
// - All calls come from one thread. Nothing may unwind across the boundary.
// - A function that fails tells `errors` why, and returns `FB_FAILED` or null.
//
// These types are frozen, since compiled plugins carry their layout. Each table starts with its
// size, so that a later release can define a longer one that begins with it, and both sides have
// an `extension` function that finds further tables by name.

#ifndef FRONTBENCH_H
#define FRONTBENCH_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32)
#define FB_EXPORT __declspec(dllexport)
#else
#define FB_EXPORT __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

// The value of `frontbench_abi_version`.
#define FB_ABI_VERSION 1

// A call succeeded.
#define FB_OK 0

// A call failed.
#define FB_FAILED (-1)

// A parameter that is a finite number.
#define FB_KIND_NUMBER 0

// A parameter that is a whole number.
#define FB_KIND_INTEGER 1

// A parameter that is `true` or `false`.
#define FB_KIND_FLAG 2

// A parameter that is one of some words.
#define FB_KIND_CHOICE 3

// A parameter that is any text.
#define FB_KIND_TEXT 4

// A parameter that is one or more finite numbers.
#define FB_KIND_NUMBERS 5

// A parameter that is a file, whose content is part of a run's identity.
#define FB_KIND_FILE 6

// Flag of an algorithm: it handles inequality constraints.
#define FB_HANDLES_CONSTRAINTS 1

// Flag of an algorithm: it handles integer variables.
#define FB_HANDLES_INTEGERS 2

// Flag of an indicator: higher is better.
#define FB_MAXIMIZE 1

// Flag of an indicator: it needs a reference front.
#define FB_NEEDS_FRONT 2

// Flag of an indicator: a study must not drop dominated points first.
#define FB_KEEPS_DOMINATED 4

// Flag of an indicator: a study normalises by the true front unless it says otherwise.
#define FB_NORMALIZED 8

// Flag of an indicator: 0 means that no point lies within its reference point.
#define FB_ZERO_OUTSIDE_REFERENCE 16

// Flag of an indicator: the host divides its value by the number of the set's members, infeasible
// ones included. A set with no feasible member scores 0.
#define FB_PER_MEMBER 32

// Where a plugin says why a call failed.
typedef struct FbErrors {
    // The host's own.
    void *context;
    // Takes a copy of `message`. A line that starts with `help: ` gives the mend.
    void (*set)(void *context, const char *message);
} FbErrors;

// The declaration of a parameter.
typedef struct FbParameter {
    // The key in a study file.
    const char *name;
    // What it does.
    const char *summary;
    // One of the `FB_KIND_` constants.
    uint32_t kind;
    // The default as a user would write it, or null to leave it unset.
    const char *default_text;
    // The least number allowed, or minus infinity.
    double min;
    // The greatest number allowed, or infinity.
    double max;
    // The words of a choice, joined by commas; otherwise null.
    const char *choices;
} FbParameter;

// The value of a parameter, checked against its declaration.
typedef struct FbValue {
    // The parameter's name.
    const char *name;
    // The value as text, or null when it is unset.
    const char *text;
    // A number itself, the first of several, 0 or 1 for a flag, or the position of a choice.
    double number;
} FbValue;

// The description of an algorithm, problem or indicator. Text other than `name` may be null.
typedef struct FbAbout {
    // The size of this struct.
    size_t size;
    // The name in study files: letters, digits, `-` and `_`.
    const char *name;
    // The spelling in tables.
    const char *display;
    // One line.
    const char *summary;
    // More, such as departures from its paper.
    const char *details;
    // Its source, as one line.
    const char *citation;
    // Its source, as a BibTeX entry.
    const char *bibtex;
    // Goes up whenever its results change.
    uint32_t revision;
    // The flags of its kind, joined by bitwise or.
    uint64_t flags;
    // Its parameters. Values arrive in this order.
    const FbParameter *parameters;
    // The number of `parameters`.
    size_t parameter_count;
} FbAbout;

// What an algorithm may know of a problem.
typedef struct FbShape {
    // The size of this struct.
    size_t size;
    // The number of variables.
    size_t variables;
    // The number of objectives, all minimised.
    size_t objectives;
    // The number of constraints. A point is feasible when no constraint value is above 0.
    size_t constraints;
    // Each variable's least value.
    const double *lower;
    // Each variable's greatest value.
    const double *upper;
    // Per variable, 1 if it takes whole numbers only; or null if none does.
    const uint8_t *integer;
} FbShape;

// One run that an algorithm is asked for.
typedef struct FbTask {
    // The size of this struct.
    size_t size;
    // The problem.
    const FbShape *shape;
    // The population size.
    size_t population;
    // The number of evaluations allowed.
    uint64_t budget;
    // The seed of all that is random in the run.
    uint64_t seed;
    // One value for each declared parameter.
    const FbValue *values;
    // The number of `values`.
    size_t value_count;
} FbTask;

// What the host does for a running algorithm. Each function takes `context` first.
typedef struct FbHost {
    // The size of this struct.
    size_t size;
    // The host's own.
    void *context;
    // Evaluates the `count` rows of `x` into `f` and `g`, which may be null without constraints.
    // Returns the number of rows done. Fewer than `count` means that the budget is spent, and
    // asking again after that fails the run. Negative means that the run has failed: return.
    int64_t (*evaluate)(void *context, const double *x, size_t count, double *f, double *g);
    // The number of evaluations left.
    uint64_t (*remaining)(void *context);
    // Takes a copy of the current population. The last one reported is the run's result.
    void (*report)(void *context, const double *x, const double *f, const double *g, size_t count);
    // Appends the point (`x`, `y`) to the series called `name`, which the report plots.
    void (*record)(void *context, const char *name, double x, double y);
    // A further table of the host by name, or null.
    const void *(*extension)(void *context, const char *name);
} FbHost;

// An algorithm. Each function takes `data` first.
typedef struct FbAlgorithm {
    // The size of this struct.
    size_t size;
    // Its description.
    const FbAbout *about;
    // The plugin's own.
    const void *data;
    // Refuses a task that it cannot do, while a study is planned. May be null.
    int32_t (*check)(const void *data, const FbTask *task, const FbErrors *errors);
    // Does one run, and reports the final population before it returns.
    int32_t (*run)(const void *data, const FbTask *task, const FbHost *host,
        const FbErrors *errors);
} FbAlgorithm;

// The instance that a problem is asked for.
typedef struct FbRequest {
    // The size of this struct.
    size_t size;
    // The number of objectives, or 0 to leave it to the problem.
    size_t objectives;
    // The number of variables, or 0 to leave it to the problem.
    size_t variables;
    // The seed of all that is random in this instance.
    uint64_t seed;
    // One value for each declared parameter.
    const FbValue *values;
    // The number of `values`.
    size_t value_count;
} FbRequest;

// Where a problem puts the sample of its front.
typedef struct FbPoints {
    // The host's own.
    void *context;
    // Takes a copy of the `count` rows of `f`.
    void (*add)(void *context, const double *f, size_t count);
} FbPoints;

// A problem. The host creates an instance for each run.
typedef struct FbProblem {
    // The size of this struct.
    size_t size;
    // Its description.
    const FbAbout *about;
    // The plugin's own.
    const void *data;
    // Makes an instance, or returns null.
    void *(*create)(const void *data, const FbRequest *request, const FbErrors *errors);
    // The instance's shape.
    const FbShape *(*shape)(void *instance);
    // Evaluates the `count` rows of `x` into `f` and `g`.
    int32_t (*evaluate)(void *instance, const double *x, size_t count, double *f, double *g,
        const FbErrors *errors);
    // Writes the ideal and nadir points and returns 1, or returns 0 if they are unknown. May be
    // null.
    int32_t (*extremes)(void *instance, double *ideal, double *nadir, const FbErrors *errors);
    // Adds about `count` points of the true front to `points`, or none if it is unknown. May be
    // null.
    int32_t (*front)(void *instance, size_t count, const FbPoints *points, const FbErrors *errors);
    // Frees the instance. May be null.
    void (*destroy)(void *instance);
} FbProblem;

// What an indicator is told of the sets that it is to compare.
typedef struct FbComparison {
    // The size of this struct.
    size_t size;
    // The number of objectives.
    size_t objectives;
    // No set has more points than this. A choice of method must depend on this, not on a set.
    size_t largest;
    // The reference front, for an indicator that needs one.
    const double *front;
    // The number of rows of `front`.
    size_t front_count;
    // One value for each declared parameter.
    const FbValue *values;
    // The number of `values`.
    size_t value_count;
} FbComparison;

// An indicator. One instance measures many sets.
typedef struct FbIndicator {
    // The size of this struct.
    size_t size;
    // Its description.
    const FbAbout *about;
    // The plugin's own.
    const void *data;
    // Makes an instance, or returns null.
    void *(*create)(const void *data, const FbComparison *comparison, const FbErrors *errors);
    // How the instance estimates its values, or null if they are exact. May be null.
    const char *(*estimate)(void *instance);
    // Writes the value of the set of the `count` rows of `f`, of which there is at least one.
    int32_t (*measure)(void *instance, const double *f, size_t count, double *value,
        const FbErrors *errors);
    // Frees the instance. May be null.
    void (*destroy)(void *instance);
} FbIndicator;

// All that a plugin offers: what `frontbench_plugin` returns.
typedef struct FbPlugin {
    // The size of this struct.
    size_t size;
    // Its algorithms.
    const FbAlgorithm *const *algorithms;
    // The number of `algorithms`.
    size_t algorithm_count;
    // Its problems.
    const FbProblem *const *problems;
    // The number of `problems`.
    size_t problem_count;
    // Its indicators.
    const FbIndicator *const *indicators;
    // The number of `indicators`.
    size_t indicator_count;
    // A further table of the plugin by name, or null. May be null.
    const void *(*extension)(const char *name);
} FbPlugin;

// The plugin's extension "frontbench.tags/1", which groups its items. Each function takes the
// description of an item, and may be null or return null. Suites and tags are spelt as names are.
typedef struct FbTags {
    // The size of this struct.
    size_t size;
    // The suite of a problem. In a study, its name stands for all its problems.
    const char *(*suite)(const FbAbout *about);
    // The words by which `frontbench list --trait` finds the item, joined by commas.
    const char *(*tags)(const FbAbout *about);
} FbTags;

// Flag of an algorithm: it handles binary variables.
#define FB_HANDLES_BINARY 256

// Flag of an algorithm: it handles categorical variables.
#define FB_HANDLES_CATEGORICAL 512

// Flag of an algorithm: it handles permutations.
#define FB_HANDLES_PERMUTATIONS 1024

// Flag of an algorithm: it does not handle real variables.
#define FB_REFUSES_REALS 2048

// Flag of an algorithm: it starts from the designs of the host's "frontbench.initial/1".
#define FB_TAKES_INITIAL 4096

// A block of numbers within their bounds.
#define FB_BLOCK_REAL 0

// A block of whole numbers within their bounds.
#define FB_BLOCK_INTEGER 1

// A block of bits. Their bounds are 0 and 1.
#define FB_BLOCK_BINARY 2

// A block of variables that are each one of k categories. Their bounds are 0 and k - 1.
#define FB_BLOCK_CATEGORICAL 3

// A block of n variables that hold each of 0 to n - 1 once. Those are their bounds.
#define FB_BLOCK_PERMUTATION 4

// Neighbouring variables of one kind.
typedef struct FbBlock {
    // `FB_BLOCK_REAL` or one of its fellows.
    uint32_t kind;
    // The position of the first, from 0.
    size_t start;
    // Their number.
    size_t count;
} FbBlock;

// The blocks of a problem's variables. A problem may leave out those that are real or integer.
// It is also the host's extension "frontbench.encodings/1", which covers all variables in order.
// That is null if all are real or integer. The shape marks all but real ones as `integer`.
typedef struct FbBlocks {
    // The size of this struct.
    size_t size;
    // The blocks.
    const FbBlock *blocks;
    // The number of `blocks`.
    size_t count;
} FbBlocks;

// The plugin's extension "frontbench.encodings/1". Each function may be null.
typedef struct FbEncodings {
    // The size of this struct.
    size_t size;
    // The blocks of an instance, which stay valid as its shape does; or null.
    const FbBlocks *(*blocks)(const FbProblem *problem, void *instance);
    // Is called in place of an algorithm's own `check` if a task has more than reals and integers.
    int32_t (*check)(const FbAlgorithm *algorithm, const FbTask *task, const FbBlocks *blocks,
        const FbErrors *errors);
} FbEncodings;

// The labels of a categorical variable.
typedef struct FbLabels {
    // The variable's position, from 0.
    size_t variable;
    // One for each category.
    const char *const *labels;
    // The number of `labels`.
    size_t count;
} FbLabels;

// What an instance calls things, and which objectives it maximises.
typedef struct FbNames {
    // The size of this struct.
    size_t size;
    // One for each variable, or null.
    const char *const *variables;
    // One for each objective, or null.
    const char *const *objectives;
    // Per objective, 1 if it is maximised; or null if none is. The problem gives its own values,
    // in its front, ideal and nadir points too. The host negates them for all others.
    const uint8_t *maximize;
    // The labels of some categorical variables.
    const FbLabels *categories;
    // The number of `categories`.
    size_t category_count;
} FbNames;

// The plugin's extension "frontbench.names/1".
typedef struct FbNaming {
    // The size of this struct.
    size_t size;
    // The names of an instance, which stay valid as its shape does; or null. May be null.
    const FbNames *(*names)(const FbProblem *problem, void *instance);
} FbNaming;

// The host's extension "frontbench.initial/1": the points to evaluate first. It is null unless the
// study gives `initial`.
typedef struct FbInitial {
    // The size of this struct.
    size_t size;
    // The user's designs, and then random points that are the same for every algorithm.
    const double *x;
    // The number of rows of `x`, which is the population size.
    size_t count;
    // How many of them are the user's. An algorithm with fewer members still evaluates them all.
    size_t designs;
} FbInitial;

// A plugin defines this as FB_ABI_VERSION.
FB_EXPORT extern const uint32_t frontbench_abi_version;

// A plugin defines this to return its table.
FB_EXPORT const FbPlugin *frontbench_plugin(void);

#ifdef __cplusplus
}
#endif

#endif
