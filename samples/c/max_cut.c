/* The max-cut relaxation of a five-cycle: solve it, change a weight, solve it warm, then take a centre and its derivative.
 *
 *     ./build.sh --target Native
 *     cc samples/c/max_cut.c -I artifacts/native -L artifacts/native -lfasttsallis \
 *         -Wl,-rpath,'$ORIGIN' -o artifacts/native/max_cut
 */
#include <stdio.h>
#include <stdlib.h>

#include "fasttsallis.h"

enum { NODES = 5 };

static void check(tsallis_error error)
{
    if (error != TSALLIS_OK) {
        fprintf(stderr, "error %d: %s\n", (int)error, tsallis_last_error());
        exit(EXIT_FAILURE);
    }
}

static void report(const char *name, const tsallis_result *result, tsallis_status expected)
{
    if (result->status != (int32_t)expected) {
        fprintf(stderr, "%s: status %d. %s\n", name, (int)result->status, result->message);
        exit(EXIT_FAILURE);
    }
    printf("%s: %.6f (%d iterations)\n", name, result->primal_objective, (int)result->iterations);
}

/* max sum over edges of (1 - X_ij) / 2, with X_ii = 1. An off-diagonal entry counts twice, hence -1/4. */
static tsallis_problem five_cycle(void)
{
    const tsallis_block block = {TSALLIS_PSD, NODES};
    tsallis_entry entries[2 * NODES];
    double b[NODES];
    for (int i = 0; i < NODES; i++) {
        entries[i] = (tsallis_entry){.constraint = TSALLIS_OBJECTIVE, .row = i, .column = (i + 1) % NODES, .value = -0.25};
        entries[NODES + i] = (tsallis_entry){.constraint = i, .row = i, .column = i, .value = 1};
        b[i] = 1;
    }

    tsallis_problem problem;
    check(tsallis_problem_create(TSALLIS_MAXIMIZE, NODES / 2.0, &block, 1, b, NODES, entries, 2 * NODES, &problem));
    return problem;
}

int main(void)
{
    tsallis_options options = {.size = sizeof options};
    check(tsallis_default_options(&options));
    options.tolerance = 1e-8;

    tsallis_problem problem = five_cycle();
    tsallis_solver solver;
    check(tsallis_solver_create(problem, &options, &solver));
    check(tsallis_problem_destroy(problem));

    tsallis_result result = {.size = sizeof result};
    check(tsallis_solve(solver, TSALLIS_COLD, &result));
    report("five-cycle", &result, TSALLIS_OPTIMAL);

    /* Without one edge the graph is a path, and all four edges can be cut. */
    const tsallis_entry removed = {.constraint = TSALLIS_OBJECTIVE, .row = 0, .column = 1, .value = 0};
    check(tsallis_set_entries(solver, &removed, 1));
    check(tsallis_set_constant(solver, (NODES - 1) / 2.0));
    check(tsallis_solve(solver, TSALLIS_WARM, &result));
    report("path", &result, TSALLIS_OPTIMAL);

    const tsallis_target target = {.kind = TSALLIS_TARGET_GAP, .value = 0.1};
    check(tsallis_center(solver, &target, NULL, 0, TSALLIS_COLD, &result));
    report("centre", &result, TSALLIS_CENTERED);

    double x[NODES * NODES], y[NODES], s[NODES * NODES];
    const tsallis_point point = {{x, NODES * NODES}, {y, NODES}, {s, NODES * NODES}};
    check(tsallis_get_solution(solver, &point));
    printf("X[0,0]: %.6f\n", x[0]);

    /* X[0,0] equals b[0], so its derivative in b[0] is 1. */
    double db[NODES] = {1}, dc[NODES * NODES] = {0}, da[NODES] = {0};
    const tsallis_change change = {{db, NODES}, {dc, NODES * NODES}, {da, NODES}};
    check(tsallis_differentiate(solver, &change, &point));
    printf("dX[0,0]/db[0]: %.6f\n", x[0]);

    check(tsallis_solver_destroy(solver));
    return EXIT_SUCCESS;
}
