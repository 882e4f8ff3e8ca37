using FastTsallis.Batching;

namespace FastTsallis;

/// <summary>Works through a stream of inputs on several threads, in memory that does not grow with their number.</summary>
/// <remarks>
/// A call returns when every input has been delivered. Inputs are taken one at a time as workers fall free, and items are
/// delivered one at a time, so neither the stream nor the callback needs a lock. Both run on the workers' threads.
/// </remarks>
public static class SdpBatch
{
    /// <summary>Solves each problem from a cold start. A worker keeps its solver while the pattern stays the same.</summary>
    /// <param name="problems">The problems, which may be made as they are asked for.</param>
    /// <param name="deliver">Receives each result, or the error that took its place.</param>
    /// <param name="solverOptions">The settings of every solve.</param>
    /// <param name="options">The number of workers and the order of delivery.</param>
    /// <param name="cancellationToken">Stops the batch. Inputs that were cut short are not delivered.</param>
    /// <exception cref="OperationCanceledException">The batch was cancelled.</exception>
    public static void Solve(
        IEnumerable<SdpProblem> problems,
        Action<BatchItem<SdpProblem, SolveResult>> deliver,
        SolverOptions? solverOptions = null,
        BatchOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Run(
            problems,
            () => new SolverCache(solverOptions),
            (cache, problem, cancellation) => cache.GetSolver(problem).Solve(cancellation),
            deliver,
            options,
            cancellationToken);

    /// <summary>Runs any work on each input, with a state for each worker, such as a solver or a compiled model.</summary>
    /// <remarks>
    /// An exception from <paramref name="work"/> becomes that input's error, and the rest go on. An exception from anything else
    /// stops the batch and is thrown again here. Results do not depend on the number of workers as long as the work does not
    /// depend on what its state did before: set every parameter for every input, and solve from a cold start.
    /// </remarks>
    /// <param name="inputs">The inputs. Several are in use at once, so they must not share a buffer.</param>
    /// <param name="createState">Makes a worker's state, and again after an error. A disposable state is disposed.</param>
    /// <param name="work">Turns an input into a result.</param>
    /// <param name="deliver">Receives each result, or the error that took its place.</param>
    /// <param name="options">The number of workers and the order of delivery.</param>
    /// <param name="cancellationToken">Stops the batch. Inputs that were cut short are not delivered.</param>
    /// <exception cref="OperationCanceledException">The batch was cancelled.</exception>
    public static void Run<TInput, TState, TResult>(
        IEnumerable<TInput> inputs,
        Func<TState> createState,
        Func<TState, TInput, CancellationToken, TResult> work,
        Action<BatchItem<TInput, TResult>> deliver,
        BatchOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(createState);
        ArgumentNullException.ThrowIfNull(work);
        ArgumentNullException.ThrowIfNull(deliver);
        options ??= new BatchOptions();
        using var source = inputs.GetEnumerator();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var delivery = new Delivery<TInput, TResult>(deliver, options, stop);
        if (!new BatchRun<TInput, TState, TResult>(source, createState, work, delivery, stop).Complete(options.Workers))
        {
            cancellationToken.ThrowIfCancellationRequested();
        }
    }
}
