/* Misuses the C interface. Prints each wrong outcome, and exits with their number. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "fasttsallis.h"

static int failures;

#define CHECK(condition) \
    if (!(condition)) failures++, printf("line %d: %s (last error: %s)\n", __LINE__, #condition, tsallis_last_error())
#define OK(call) CHECK((call) == TSALLIS_OK)
#define FAILS(call, code, text) CHECK((call) == TSALLIS_ERROR_##code && strstr(tsallis_last_error(), text))

/* min X00 + 2 X11 with X00 + X11 = 1. */
static const tsallis_block block = {TSALLIS_PSD, 2};
static const double b[] = {1};
static const tsallis_entry entries[] = {
    {TSALLIS_OBJECTIVE, 0, 0, 0, 1, 0}, {TSALLIS_OBJECTIVE, 0, 1, 1, 2, 0}, {0, 0, 0, 0, 1, 0}, {0, 0, 1, 1, 1, 0}};

static tsallis_problem problem;
static tsallis_solver solver;
static tsallis_options options = {.size = sizeof options};
static tsallis_result result = {.size = sizeof result};
static double x[4], y[1], s[4], a[2];
static const tsallis_point point = {{x, 4}, {y, 1}, {s, 4}};
static const tsallis_change change = {{y, 1}, {x, 4}, {a, 2}};
static const tsallis_target target = {.kind = TSALLIS_TARGET_MU, .value = 0.1};

static void bad_problems(void)
{
    tsallis_problem made;
    const tsallis_block unknown = {99, 2};
    const double nan[] = {NAN};
    const tsallis_entry outside = {0, 0, 0, 2, 1, 0}, orphan = {1, 0, 0, 0, 1, 0}, twice[] = {entries[0], entries[0]};
    FAILS(tsallis_problem_create(0, 0, NULL, 1, b, 1, entries, 4, &made), NULL, "blocks");
    FAILS(tsallis_problem_create(0, 0, &block, 1, NULL, 1, entries, 4, &made), NULL, "b");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, NULL, 4, &made), NULL, "entries");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, entries, 4, NULL), NULL, "problem");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, entries, (size_t)-1, &made), LENGTH, "entries");
    FAILS(tsallis_problem_create(0, 0, NULL, 0, NULL, 0, NULL, 0, &made), ARGUMENT, "at least one block");
    FAILS(tsallis_problem_create(7, 0, &block, 1, b, 1, entries, 4, &made), ARGUMENT, "sense");
    FAILS(tsallis_problem_create(0, 0, &unknown, 1, b, 1, entries, 4, &made), ARGUMENT, "kind");
    FAILS(tsallis_problem_create(0, 0, &block, 1, nan, 1, entries, 4, &made), ARGUMENT, "finite");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, &outside, 1, &made), ARGUMENT, "outside");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, &orphan, 1, &made), ARGUMENT, "no constraint 1");
    FAILS(tsallis_problem_create(0, 0, &block, 1, b, 1, twice, 2, &made), ARGUMENT, "twice");
    FAILS(tsallis_problem_read(NULL, &made), NULL, "path");
    FAILS(tsallis_problem_read("missing.dat-s", &made), FILE, "missing.dat-s");
    FAILS(tsallis_problem_read(__FILE__, &made), FORMAT, "line");
    FAILS(tsallis_problem_write(problem, "missing/folder.dat-s"), FILE, "missing");
    FAILS(tsallis_problem_get_info(problem, NULL), NULL, "info");
    FAILS(tsallis_problem_get_data(problem, NULL, 0, y, 1, NULL, 0), LENGTH, "blocks");

    const tsallis_block huge = {TSALLIS_PSD, 2000000};
    tsallis_solver unmade;
    OK(tsallis_problem_create(0, 0, &huge, 1, b, 1, entries, 4, &made));
    FAILS(tsallis_solver_create(made, &options, &unmade), MEMORY, "too large");
    FAILS(tsallis_set_problem(solver, made), MEMORY, "too large");
    OK(tsallis_problem_destroy(made));
}

static void bad_options(void)
{
    tsallis_solver made;
    tsallis_options bad = {.size = 0};
    FAILS(tsallis_default_options(NULL), NULL, "options");
    FAILS(tsallis_default_options(&bad), LENGTH, "sizeof");
    FAILS(tsallis_solver_create(problem, NULL, &made), NULL, "options");
    FAILS(tsallis_solver_create(problem, &options, NULL), NULL, "solver");
    bad = options, bad.q = 1;
    FAILS(tsallis_solver_create(problem, &bad, &made), ARGUMENT, "q must");
    bad = options, bad.time_limit = NAN;
    FAILS(tsallis_solver_create(problem, &bad, &made), ARGUMENT, "time limit");
    bad = options, bad.backend = 9;
    FAILS(tsallis_solver_create(problem, &bad, &made), ARGUMENT, "back end");
}

static void bad_calls(void)
{
    const tsallis_point short_s = {{x, 4}, {y, 1}, {s, 3}}, null_y = {{x, 4}, {NULL, 1}, {s, 4}};
    const tsallis_entry half_bad[] = {{TSALLIS_OBJECTIVE, 0, 0, 0, 5, 0}, {0, 0, 0, 1, 1, 0}};
    tsallis_result unsized = {.size = 0};
    FAILS(tsallis_get_solution(solver, &point), STATE, "");
    FAILS(tsallis_solve(solver, TSALLIS_COLD, NULL), NULL, "result");
    FAILS(tsallis_solve(solver, TSALLIS_COLD, &unsized), LENGTH, "sizeof");
    FAILS(tsallis_solve(solver, 2, &result), ARGUMENT, "start");
    FAILS(tsallis_solve_from(solver, NULL, &result), NULL, "start");
    FAILS(tsallis_set_b(solver, NULL, 1), NULL, "b");
    FAILS(tsallis_set_b(solver, x, 4), LENGTH, "needs 1");
    FAILS(tsallis_set_constant(solver, INFINITY), ARGUMENT, "finite");
    FAILS(tsallis_set_entries(solver, half_bad, 2), ARGUMENT, "pattern");

    /* Neither the failures above nor a cancellation with nothing to cancel has left a mark. */
    OK(tsallis_cancel(solver));
    OK(tsallis_solve(solver, TSALLIS_COLD, &result));
    CHECK(result.status == TSALLIS_OPTIMAL && fabs(result.primal_objective - 1) < 1e-6);
    FAILS(tsallis_get_solution(solver, NULL), NULL, "point");
    FAILS(tsallis_get_solution(solver, &short_s), LENGTH, "point.s");
    FAILS(tsallis_get_solution(solver, &null_y), NULL, "point.y");
    FAILS(tsallis_write_solution(solver, NULL), NULL, "path");
}

static void bad_centres(void)
{
    const tsallis_barrier barriers[] = {{1.5, 1, 1, TSALLIS_SIDE_X, 0}, {1.5, 1, 1, TSALLIS_SIDE_X, 0}};
    const tsallis_target unknown = {.kind = 9, .value = 1};
    const tsallis_change short_a = {{y, 1}, {x, 4}, {a, 1}};
    FAILS(tsallis_differentiate(solver, &change, &point), STATE, "");
    FAILS(tsallis_center(solver, NULL, NULL, 0, TSALLIS_COLD, &result), NULL, "target");
    FAILS(tsallis_center(solver, &unknown, NULL, 0, TSALLIS_COLD, &result), ARGUMENT, "target");
    FAILS(tsallis_center(solver, &target, NULL, 1, TSALLIS_COLD, &result), NULL, "barriers");
    FAILS(tsallis_center(solver, &target, barriers, 2, TSALLIS_COLD, &result), LENGTH, "barriers");
    OK(tsallis_center(solver, &target, barriers, 1, TSALLIS_COLD, &result));
    CHECK(result.status == TSALLIS_CENTERED && fabs(result.mu - 0.1) < 1e-12);
    FAILS(tsallis_differentiate(solver, NULL, &point), NULL, "change");
    FAILS(tsallis_differentiate(solver, &short_a, &point), LENGTH, "change.a");
    FAILS(tsallis_differentiate_adjoint(solver, &point, NULL), NULL, "change");
}

static int32_t reenter(const tsallis_iteration *iteration, void *context)
{
    tsallis_solver busy = *(tsallis_solver *)context;
    FAILS(tsallis_set_b(busy, b, 1), BUSY, "one at a time");
    FAILS(tsallis_solver_destroy(busy), BUSY, "one at a time");
    return iteration->iteration == 1;
}

static void busy_solver(void)
{
    tsallis_solver busy;
    tsallis_options observed = options;
    observed.observer = reenter, observed.context = &busy;
    OK(tsallis_solver_create(problem, &observed, &busy));
    OK(tsallis_solve(busy, TSALLIS_COLD, &result));
    CHECK(result.status == TSALLIS_CANCELLED && result.iterations <= 2);
    OK(tsallis_solver_destroy(busy));
}

static void bad_batches(void)
{
    tsallis_batch batch, second;
    tsallis_worker worker;
    const char *text, *const inputs[] = {"missing.dat-s", NULL};
    FAILS(tsallis_batch_open(NULL, TSALLIS_REFUSE, inputs, 1, &options, NULL, &batch), NULL, "results");
    FAILS(tsallis_batch_open("results", TSALLIS_REFUSE, inputs, 2, &options, NULL, &batch), NULL, "input");
    FAILS(tsallis_batch_open("results", 3, inputs, 1, &options, NULL, &batch), ARGUMENT, "");
    FAILS(tsallis_batch_open("results", TSALLIS_REFUSE, inputs, 1, NULL, NULL, &batch), NULL, "options");
    OK(tsallis_batch_open("results", TSALLIS_REFUSE, inputs, 1, &options, NULL, &batch));
    FAILS(tsallis_batch_open("results", TSALLIS_RESUME, inputs, 1, &options, NULL, &second), FILE, "results");
    FAILS(tsallis_batch_append(batch, "{}"), ARGUMENT, "JSON");
    FAILS(tsallis_batch_get_pending(batch, 0, NULL), NULL, "file");
    CHECK(tsallis_batch_get_pending(batch, 1, &text) == TSALLIS_OK && !text);
    CHECK(tsallis_batch_get_pending(batch, 0, &text) == TSALLIS_OK && !strcmp(text, inputs[0]));
    OK(tsallis_worker_create(&options, NULL, &worker));
    FAILS(tsallis_worker_solve(worker, NULL, &text), NULL, "file");
    CHECK(tsallis_worker_solve(worker, inputs[0], &text) == TSALLIS_OK && strstr(text, "no such file"));
    OK(tsallis_batch_append(batch, text));
    OK(tsallis_worker_destroy(worker));
    OK(tsallis_batch_close(batch));
    FAILS(tsallis_batch_close(batch), HANDLE, "not a batch");
}

static void stale_handles(void)
{
    FAILS(tsallis_solve(problem, TSALLIS_COLD, &result), HANDLE, "not a solver");
    FAILS(tsallis_problem_destroy(solver), HANDLE, "not a problem");
    FAILS(tsallis_cancel(0), HANDLE, "not a solver");
    OK(tsallis_problem_destroy(problem));
    FAILS(tsallis_problem_destroy(problem), HANDLE, "destroyed");
    FAILS(tsallis_set_problem(solver, problem), HANDLE, "destroyed");
    OK(tsallis_solver_destroy(solver));
    FAILS(tsallis_solver_destroy(solver), HANDLE, "destroyed");
    FAILS(tsallis_solve(solver, TSALLIS_COLD, &result), HANDLE, "destroyed");
}

int main(void)
{
    CHECK(tsallis_abi_version() == TSALLIS_ABI_VERSION && strchr(tsallis_version(), '.') && *tsallis_last_error() == 0);
    OK(tsallis_default_options(&options));
    OK(tsallis_problem_create(TSALLIS_MINIMIZE, 0, &block, 1, b, 1, entries, 4, &problem));
    OK(tsallis_solver_create(problem, &options, &solver));
    bad_problems();
    bad_options();
    bad_calls();
    bad_centres();
    busy_solver();
    bad_batches();
    stale_handles();
    return failures;
}
