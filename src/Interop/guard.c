/* The library's exports. The .NET runtime starts at the first managed call and aborts the process if the processor lacks an
 * instruction set that the code was compiled for, so each export checks the processor first, in baseline code. */
#include "fasttsallis.h"

static int processor_is_supported(void)
{
#ifdef __x86_64__
    /* Every processor with these has the rest of x86-64-v3, which older compilers cannot name. */
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
#else
    return 1;
#endif
}

int32_t tsallis_abi_version(void) { return TSALLIS_ABI_VERSION; }

const char *tsallis_version(void) { return RELEASE; }

const char *managed_last_error(void);

const char *tsallis_last_error(void)
{
    return processor_is_supported() ? managed_last_error()
                                    : "This build of FastTsallis needs an x86-64-v3 processor (AVX2, FMA and BMI2), and this "
                                      "one is older.";
}

#define EXPORT(name, parameters, arguments)                                                   \
    tsallis_error managed_##name parameters;                                                  \
    tsallis_error tsallis_##name parameters                                                   \
    {                                                                                         \
        return processor_is_supported() ? managed_##name arguments : TSALLIS_ERROR_PROCESSOR; \
    }

EXPORT(problem_create,
       (int32_t sense, double constant, const tsallis_block *blocks, size_t block_count, const double *b, size_t b_count,
        const tsallis_entry *entries, size_t entry_count, tsallis_problem *problem),
       (sense, constant, blocks, block_count, b, b_count, entries, entry_count, problem))
EXPORT(problem_read, (const char *path, tsallis_problem *problem), (path, problem))
EXPORT(problem_write, (tsallis_problem problem, const char *path), (problem, path))
EXPORT(problem_get_info, (tsallis_problem problem, tsallis_problem_info *info), (problem, info))
EXPORT(problem_get_data,
       (tsallis_problem problem, tsallis_block *blocks, size_t block_count, double *b, size_t b_count, tsallis_entry *entries,
        size_t entry_count),
       (problem, blocks, block_count, b, b_count, entries, entry_count))
EXPORT(problem_destroy, (tsallis_problem problem), (problem))
EXPORT(default_options, (tsallis_options *options), (options))
EXPORT(solver_create, (tsallis_problem problem, const tsallis_options *options, tsallis_solver *solver),
       (problem, options, solver))
EXPORT(solver_destroy, (tsallis_solver solver), (solver))
EXPORT(set_b, (tsallis_solver solver, const double *b, size_t count), (solver, b, count))
EXPORT(set_constant, (tsallis_solver solver, double constant), (solver, constant))
EXPORT(set_entries, (tsallis_solver solver, const tsallis_entry *entries, size_t count), (solver, entries, count))
EXPORT(set_problem, (tsallis_solver solver, tsallis_problem problem), (solver, problem))
EXPORT(solve, (tsallis_solver solver, int32_t start, tsallis_result *result), (solver, start, result))
EXPORT(solve_from, (tsallis_solver solver, const tsallis_point *start, tsallis_result *result), (solver, start, result))
EXPORT(cancel, (tsallis_solver solver), (solver))
EXPORT(get_solution, (tsallis_solver solver, const tsallis_point *point), (solver, point))
EXPORT(write_solution, (tsallis_solver solver, const char *path), (solver, path))
EXPORT(center,
       (tsallis_solver solver, const tsallis_target *target, const tsallis_barrier *barriers, size_t count, int32_t start,
        tsallis_result *result),
       (solver, target, barriers, count, start, result))
EXPORT(differentiate, (tsallis_solver solver, const tsallis_change *change, const tsallis_point *derivative),
       (solver, change, derivative))
EXPORT(differentiate_adjoint, (tsallis_solver solver, const tsallis_point *gradient, const tsallis_change *change),
       (solver, gradient, change))
EXPORT(batch_open,
       (const char *results, int32_t existing, const char *const *inputs, size_t count, const tsallis_options *options,
        const char *solutions, tsallis_batch *batch),
       (results, existing, inputs, count, options, solutions, batch))
EXPORT(batch_get_warnings, (tsallis_batch batch, const char **warnings), (batch, warnings))
EXPORT(batch_get_pending, (tsallis_batch batch, size_t index, const char **file), (batch, index, file))
EXPORT(batch_append, (tsallis_batch batch, const char *line), (batch, line))
EXPORT(batch_close, (tsallis_batch batch), (batch))
EXPORT(worker_create, (const tsallis_options *options, const char *solutions, tsallis_worker *worker),
       (options, solutions, worker))
EXPORT(worker_solve, (tsallis_worker worker, const char *file, const char **line), (worker, file, line))
EXPORT(worker_destroy, (tsallis_worker worker), (worker))
