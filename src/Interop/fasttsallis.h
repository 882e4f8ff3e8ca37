/* FastTsallis: semidefinite programming from C. Link with -lfasttsallis.
 *
 * A problem optimises <C,X> + constant subject to <A_k,X> = b_k, with each block of X in its cone. Its dual is
 *     max b'y with S = C - sum y_k A_k in the cone, when minimising;
 *     min b'y with S = sum y_k A_k - C in the cone, when maximising.
 *
 * Errors.   A function that returns tsallis_error reports misuse there, and tsallis_last_error gives the cause.
 *           A numerical outcome, such as infeasibility, is no error but a status in tsallis_result.
 * Memory.   The library copies what it is given and keeps none of the caller's arrays. Every array comes with its length,
 *           which must be exact. An array may be NULL only if its length is 0. Indices start at 0. Text is UTF-8.
 * Threads.  Any number of solvers run at once, and may share a problem. Any other handle takes one call at a time, apart
 *           from tsallis_cancel. Do not call the library from a signal handler or after fork(), and do not dlclose() it.
 * Growth.   Later versions may add enum members, and members at the end of a struct that starts with `size`.
 */
#ifndef FASTTSALLIS_H
#define FASTTSALLIS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Versions and errors ---- */

/* Changes only when a program built with an earlier header would no longer work. */
#define TSALLIS_ABI_VERSION 1

typedef enum {
    TSALLIS_OK = 0,
    TSALLIS_ERROR_NULL = 1,       /* a pointer is NULL */
    TSALLIS_ERROR_HANDLE = 2,     /* a handle was destroyed, never made, or is of another kind */
    TSALLIS_ERROR_LENGTH = 3,     /* an array's length or a struct's size is wrong */
    TSALLIS_ERROR_ARGUMENT = 4,   /* a value is out of range, not finite, or outside the pattern */
    TSALLIS_ERROR_STATE = 5,      /* the call needs an earlier solve or centre */
    TSALLIS_ERROR_BUSY = 6,       /* another call is using the handle */
    TSALLIS_ERROR_FILE = 7,       /* a file cannot be read or written */
    TSALLIS_ERROR_FORMAT = 8,     /* a file's content is not a valid problem */
    TSALLIS_ERROR_MEMORY = 9,     /* the problem is too large */
    TSALLIS_ERROR_BACKEND = 10,   /* OpenBLAS was demanded and is not installed */
    TSALLIS_ERROR_PROCESSOR = 11, /* an x86 processor lacks x86-64-v3 (AVX2, FMA, BMI); every call returns this */
    TSALLIS_ERROR_INTERNAL = 12   /* a fault in the library */
} tsallis_error;

/* The TSALLIS_ABI_VERSION that the library was built with. */
int32_t tsallis_abi_version(void);

/* The release, such as "0.1.0". */
const char *tsallis_version(void);

/* Why this thread's last failed call failed, or "". Valid until the thread's next failure. */
const char *tsallis_last_error(void);

/* ---- Problems ---- */

/* Handles are never 0 and never reused, so a stale one is always detected. */
typedef uint64_t tsallis_problem;
typedef uint64_t tsallis_solver;

typedef enum { TSALLIS_MINIMIZE = 0, TSALLIS_MAXIMIZE = 1 } tsallis_sense;

/* In dense form a vector block is n doubles, a real matrix n*n, and a Hermitian one 2*n*n: row by row, as double complex. */
typedef enum {
    TSALLIS_PSD = 0,                  /* a real symmetric positive semidefinite matrix */
    TSALLIS_NONNEGATIVE = 1,          /* a vector with x >= 0 */
    TSALLIS_FREE = 2,                 /* a vector of either sign; its block of S is zero */
    TSALLIS_SECOND_ORDER = 3,         /* x0 >= |(x1, x2, ...)| */
    TSALLIS_ROTATED_SECOND_ORDER = 4, /* 2 x0 x1 >= |(x2, x3, ...)|^2, with x0, x1 >= 0 */
    TSALLIS_HERMITIAN_PSD = 5         /* a complex Hermitian positive semidefinite matrix */
} tsallis_block_kind;

typedef struct {
    int32_t kind; /* a tsallis_block_kind */
    int32_t size; /* a matrix's order or a vector's length */
} tsallis_block;

#define TSALLIS_OBJECTIVE (-1)

/* One coefficient. An off-diagonal entry stands for both triangles. In a vector block, row and column are both the index. */
typedef struct {
    int32_t constraint; /* k for A_k, or TSALLIS_OBJECTIVE for C */
    int32_t block, row, column;
    double value;
    int32_t imaginary; /* nonzero if value is the imaginary part of a Hermitian block's element */
} tsallis_entry;

typedef struct {
    size_t size; /* set it to sizeof(tsallis_problem_info) */
    size_t block_count, constraint_count;
    size_t objective_entry_count, constraint_entry_count;
    size_t dense_length; /* of all blocks together */
    double constant;
    int32_t sense;        /* a tsallis_sense */
    const char *warnings; /* from reading a file, one a line, or ""; lasts as long as the problem */
} tsallis_problem_info;

/* Makes an immutable problem. Entries come in any order and from either triangle; a position given twice is refused.
 * The entries, explicit zeros included, are the pattern that tsallis_set_entries can change. */
tsallis_error tsallis_problem_create(int32_t sense, double constant, const tsallis_block *blocks, size_t block_count,
                                     const double *b, size_t constraint_count, const tsallis_entry *entries,
                                     size_t entry_count, tsallis_problem *problem);

/* Reads an SDPA or CBF file, as the command line does. */
tsallis_error tsallis_problem_read(const char *path, tsallis_problem *problem);

/* Writes CBF if the path ends in .cbf or .cbf.gz, and sparse SDPA otherwise; .gz compresses. SDPA has only PSD and non-negative
 * blocks, always maximises and has no constant: a minimisation's optimum changes sign, and a constant is left out. */
tsallis_error tsallis_problem_write(tsallis_problem problem, const char *path);

tsallis_error tsallis_problem_get_info(tsallis_problem problem, tsallis_problem_info *info);

/* Copies the problem out. Entries are in the upper triangle, sorted by constraint, block, row and column, real part first. */
tsallis_error tsallis_problem_get_data(tsallis_problem problem, tsallis_block *blocks, size_t block_count, double *b,
                                       size_t constraint_count, tsallis_entry *entries, size_t entry_count);

/* Solvers made from the problem stay valid. */
tsallis_error tsallis_problem_destroy(tsallis_problem problem);

/* ---- Options ---- */

typedef enum { TSALLIS_DIRECTION_AUTO = 0, TSALLIS_DIRECTION_NT = 1, TSALLIS_DIRECTION_HKM = 2 } tsallis_direction;
typedef enum { TSALLIS_BACKEND_AUTO = 0, TSALLIS_BACKEND_OPENBLAS = 1, TSALLIS_BACKEND_MANAGED = 2 } tsallis_backend;

typedef struct {
    double primal_objective, dual_objective;
    double dimacs[6];
    double primal_step, dual_step;
    double seconds;
    int32_t iteration;
} tsallis_iteration;

/* Called on the solving thread for each iterate. A nonzero return cancels the solve. It must not throw or longjmp. */
typedef int32_t (*tsallis_observer)(const tsallis_iteration *iteration, void *context);

typedef struct {
    size_t size;             /* set it to sizeof(tsallis_options), then call tsallis_default_options */
    double q, eta;           /* the Tsallis barrier: q > 1 and eta >= 0; eta = 0 is the logarithmic barrier */
    double stiffening_limit; /* the cap on the Tsallis weights, at least 1 */
    double tolerance;        /* the bound on all six DIMACS errors */
    double time_limit;       /* seconds for one solve, or INFINITY */
    int32_t max_iterations;
    int32_t threads;
    int32_t direction;    /* a tsallis_direction */
    int32_t backend;      /* a tsallis_backend */
    int32_t krylov_steps; /* if positive, the weights are built with this many Lanczos steps */
    tsallis_observer observer; /* may be NULL */
    void *context;             /* passed to the observer */
} tsallis_options;

tsallis_error tsallis_default_options(tsallis_options *options);

/* ---- Solvers ---- */

tsallis_error tsallis_solver_create(tsallis_problem problem, const tsallis_options *options, tsallis_solver *solver);

/* Returns TSALLIS_ERROR_BUSY, and destroys nothing, while another call is using the solver. */
tsallis_error tsallis_solver_destroy(tsallis_solver solver);

/* Updates. One that fails changes nothing. */
tsallis_error tsallis_set_b(tsallis_solver solver, const double *b, size_t constraint_count);
tsallis_error tsallis_set_constant(tsallis_solver solver, double constant);

/* Changes the entries named, which must be in the pattern. If a position is named twice, the later value counts. */
tsallis_error tsallis_set_entries(tsallis_solver solver, const tsallis_entry *entries, size_t entry_count);

/* Switches to another problem, on which a cold solve then gives a new solver's bits. If only values differ, and presolve makes
 * the same reductions of them, the solver keeps its memory and can start warm. */
tsallis_error tsallis_set_problem(tsallis_solver solver, tsallis_problem problem);

/* ---- Solving ---- */

typedef enum {
    TSALLIS_OPTIMAL = 1,           /* all six DIMACS errors are within tolerance */
    TSALLIS_CENTERED = 2,          /* the centre asked for was reached */
    TSALLIS_PRIMAL_INFEASIBLE = 3, /* no X is feasible; y and S hold a checked ray */
    TSALLIS_DUAL_INFEASIBLE = 4,   /* no y is feasible; X holds a checked ray */
    TSALLIS_NEAR_OPTIMAL = 5,      /* within 1000 times the tolerance */
    TSALLIS_ITERATION_LIMIT = 6,   /* this and the next three return the best iterate */
    TSALLIS_STALLED = 7,
    TSALLIS_TIME_LIMIT = 8,
    TSALLIS_CANCELLED = 9,
    TSALLIS_NO_CENTER = 10 /* a side has no strictly feasible point */
} tsallis_status;

/* A number that does not apply is NaN. The texts are "" if there is nothing to say, and last until the next solve or centre. */
typedef struct {
    size_t size;    /* set it to sizeof(tsallis_result) */
    int32_t status; /* a tsallis_status */
    int32_t iterations;
    double primal_objective, dual_objective;
    double dimacs[6];
    double gap;               /* <X,S> */
    double mu;                /* a centre's barrier parameter */
    double certificate_error; /* a ray's residual */
    double seconds;
    int32_t backend;      /* the tsallis_backend that did the work */
    const char *message;  /* why the answer falls short */
    const char *warnings; /* one a line */
} tsallis_result;

typedef struct {
    double *values;
    size_t length;
} tsallis_array;

/* x and s hold the dense blocks one after another, dense_length doubles each. y holds constraint_count doubles. */
typedef struct {
    tsallis_array x, y, s;
} tsallis_point;

/* A warm start goes on from the last solve or centre, and falls back to a cold one if that does not help. */
typedef enum { TSALLIS_COLD = 0, TSALLIS_WARM = 1 } tsallis_start;

tsallis_error tsallis_solve(tsallis_solver solver, int32_t start, tsallis_result *result);
tsallis_error tsallis_solve_from(tsallis_solver solver, const tsallis_point *start, tsallis_result *result);

/* Stops the solve or centre that is running on another thread with TSALLIS_CANCELLED. If none is running, it does nothing. */
tsallis_error tsallis_cancel(tsallis_solver solver);

/* Copies the last solution, centre or ray into the point's arrays. */
tsallis_error tsallis_get_solution(tsallis_solver solver, const tsallis_point *point);

/* Writes the last solution as `fasttsallis solve --out` does. */
tsallis_error tsallis_write_solution(tsallis_solver solver, const char *path);

/* ---- Centres and their derivatives ---- */

typedef enum {
    TSALLIS_TARGET_MU = 0,                  /* the barrier parameter */
    TSALLIS_TARGET_GAP = 1,                 /* <X,S> */
    TSALLIS_TARGET_OBJECTIVE_LOSS = 2,      /* the distance from the optimal value */
    TSALLIS_TARGET_SMALLEST_EIGENVALUE = 3, /* of one block, on its barrier's side */
    TSALLIS_TARGET_CONDITION_NUMBER = 4     /* likewise */
} tsallis_target_kind;

typedef struct {
    int32_t kind; /* a tsallis_target_kind */
    double value;
    int32_t block; /* read by the last two kinds only */
} tsallis_target;

typedef enum { TSALLIS_SIDE_X = 0, TSALLIS_SIDE_S = 1 } tsallis_side;

typedef struct {
    double q, eta;
    double weight;        /* positive; 1 is the plain barrier */
    int32_t side;         /* a tsallis_side */
    int32_t relative_eta; /* nonzero to measure eta against the block's own scale */
} tsallis_barrier;

/* Finds the Tsallis centre. Give one barrier a block, or none for the options' q and eta on side X. */
tsallis_error tsallis_center(tsallis_solver solver, const tsallis_target *target, const tsallis_barrier *barriers,
                             size_t barrier_count, int32_t start, tsallis_result *result);

/* A change in the data, or a gradient with respect to it. b holds constraint_count doubles, c the dense blocks of C, and a one
 * double for each constraint entry, in the order of tsallis_problem_get_data. */
typedef struct {
    tsallis_array b, c, a;
} tsallis_change;

/* Forward: how the last centre moves, at fixed mu, for a change in the data. */
tsallis_error tsallis_differentiate(tsallis_solver solver, const tsallis_change *change, const tsallis_point *derivative);

/* Reverse: from the gradient of a function of the last centre to its gradient in the data. */
tsallis_error tsallis_differentiate_adjoint(tsallis_solver solver, const tsallis_point *gradient, const tsallis_change *change);

/* ---- Batches: the two halves of `fasttsallis batch`, for a scheduler of the caller's ---- */

typedef uint64_t tsallis_batch;
typedef uint64_t tsallis_worker;

/* What to do with a results file that is not empty. */
typedef enum { TSALLIS_REFUSE = 0, TSALLIS_RESUME = 1, TSALLIS_OVERWRITE = 2 } tsallis_existing;

/* Opens and locks a results file. Inputs are files, folders and patterns; give none to append lines of your own.
 * options and solutions are what the workers will be given. Each appended line records the options. */
tsallis_error tsallis_batch_open(const char *results, int32_t existing, const char *const *inputs, size_t input_count,
                                 const tsallis_options *options, const char *solutions, tsallis_batch *batch);

/* What looked wrong with the inputs or with the lines that were kept, one a line. The text lasts as long as the batch. */
tsallis_error tsallis_batch_get_warnings(tsallis_batch batch, const char **warnings);

/* One of the files that had no line when the batch was opened, or NULL after the last. The text lasts until the next call. */
tsallis_error tsallis_batch_get_pending(tsallis_batch batch, size_t index, const char **file);

/* Appends one JSON object, given without a line end. */
tsallis_error tsallis_batch_append(tsallis_batch batch, const char *line);

tsallis_error tsallis_batch_close(tsallis_batch batch);

/* A worker keeps one solver for as long as its files share a pattern. solutions is a folder, or NULL to write none. */
tsallis_error tsallis_worker_create(const tsallis_options *options, const char *solutions, tsallis_worker *worker);

/* Gives a file's line, which lasts until the next call. A bad file has the status "error" in its line, and is no error here.
 * The line is NULL if the observer cancelled the solve. */
tsallis_error tsallis_worker_solve(tsallis_worker worker, const char *file, const char **line);

tsallis_error tsallis_worker_destroy(tsallis_worker worker);

#ifdef __cplusplus
}
#endif

#endif
