using FastTsallis.Modeling;

namespace FastTsallis.Tests.Batch;

public class StreamBatchTests
{
    [TestCase(1, false)]
    [TestCase(3, false)]
    [TestCase(3, true)]
    public void DeliversEveryInputOnceAndGoesOnAfterErrors(int workers, bool ordered)
    {
        List<BatchItem<int, int>> items = [];
        SdpBatch.Run(
            Enumerable.Range(0, 2000), () => 1000, (state, input, _) => state / (input % 7), items.Add,
            new BatchOptions { Workers = workers, Ordered = ordered });
        items = ordered ? items : [.. items.OrderBy(item => item.Index)];
        Assert.That(items.Select(item => item.Input), Is.EqualTo(Enumerable.Range(0, 2000)));
        Assert.That(items.All(
            item => item.Input % 7 == 0 ? item.Error is DivideByZeroException : item.Result == 1000 / (item.Input % 7)));
        Assert.That(() => items[0].Result, Throws.InvalidOperationException);
    }

    [Test]
    public void AStateIsReplacedAfterAnErrorAndEveryOneIsDisposed()
    {
        List<MemoryStream> states = [];
        SdpBatch.Run(
            [1, 1, 0, 1],
            () =>
            {
                states.Add(new MemoryStream());
                return states[^1];
            },
            (_, input, _) => 1 / input,
            _ => { },
            new BatchOptions { Workers = 1 });
        Assert.That(states.Select(state => state.CanRead), Is.EqualTo(new[] { false, false }));
    }

    [TestCase(false, 3)]
    [TestCase(true, 3 * 65)]
    public void AnEndlessStreamIsReadOnlyJustAhead(bool ordered, int mostAhead)
    {
        using var stop = new CancellationTokenSource();
        long taken = 0, delivered = 0, ahead = 0;
        var endless = Enumerable.InfiniteSequence(0L, 1L).Select(input =>
        {
            ahead = Math.Max(ahead, ++taken - Interlocked.Read(ref delivered));
            return input;
        });
        void Deliver(BatchItem<long, bool> item)
        {
            if (Interlocked.Increment(ref delivered) == 5000)
            {
                stop.Cancel();
            }
        }

        Assert.That(
            () => SdpBatch.Run(
                endless, () => 0, (_, input, token) => input == 10 && token.WaitHandle.WaitOne(30), Deliver,
                new BatchOptions { Workers = 3, Ordered = ordered }, stop.Token),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(ahead, Is.LessThanOrEqualTo(mostAhead));
    }

    [Test]
    public void WorkThatWasCutShortIsNotDelivered()
    {
        using var stop = new CancellationTokenSource();
        List<int> delivered = [];
        int Work(int state, int input, CancellationToken token)
        {
            stop.CancelAfter(input == 2 ? 0 : Timeout.Infinite);
            return input == 2 && token.WaitHandle.WaitOne() ? -1 : input;
        }

        Assert.That(
            () => SdpBatch.Run([0, 1, 2], () => 0, Work, item => delivered.Add(item.Result), new() { Workers = 1 }, stop.Token),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(delivered, Is.EqualTo(new[] { 0, 1 }));
    }

    [Test]
    public void AFailingStreamThrowsAfterItsEarlierInputsAreDelivered([Values] bool ordered)
    {
        int delivered = 0;
        var inputs = Enumerable.Range(0, 100).Select(input => input < 50 ? input : throw new InvalidDataException());
        Assert.That(
            () => SdpBatch.Run(
                inputs, () => 0, (_, input, _) => input, _ => delivered++, new() { Workers = 3, Ordered = ordered }),
            Throws.TypeOf<InvalidDataException>());
        Assert.That(delivered, Is.EqualTo(50));
    }

    [Test]
    public void AFailingCallbackIsNotCalledAgain([Values] bool ordered)
    {
        int calls = 0;
        var endless = Enumerable.InfiniteSequence(0L, 1L);
        void Deliver(BatchItem<long, long> item) => _ = ++calls < 10 ? 0 : throw new IOException();
        Assert.That(
            () => SdpBatch.Run(endless, () => 0, (_, input, _) => input, Deliver, new() { Workers = 3, Ordered = ordered }),
            Throws.TypeOf<IOException>());
        Assert.That(calls, Is.EqualTo(10));
    }

    [Test]
    public void ResultsAreThoseOfNewSolversWhateverTheNumberOfWorkers([Values(1, 3)] int workers)
    {
        SdpProblem[] problems =
        [
            .. Enumerable.Range(0, 24).Select(seed => PlantedProblem.Generate(
                new PlantedOptions { Order = 4 + seed / 8, Seed = seed, Spectrum = (PlantedSpectrum)(seed % 4) }).Problem),
            .. TestData.Cases.Where(known => known.File is ['s', ..] && new FileInfo(known.Path).Length < 2000)
                .Select(known => SdpaFormat.Read(known.Path)),
        ];
        List<SolveResult> results = [];
        SdpBatch.Solve(
            problems, item => results.Add(item.Result), options: new BatchOptions { Workers = workers, Ordered = true });
        var expected = problems.Select(problem =>
        {
            using var solver = new SdpSolver(problem);
            return solver.Solve() with { Elapsed = default };
        });
        Assert.That(results.Select(result => result with { Elapsed = default }), Is.EqualTo(expected));
    }

    [Test]
    public void EachWorkerSolvesItsOwnCompiledModelForAStreamOfParameters()
    {
        var model = new Model();
        var x = model.Psd(2);
        var cost = model.SymmetricParameter(new double[,] { { 1, 1 }, { 1, 1 } });
        model.Add(x.Trace() == 1);
        model.Minimize(cost.Dot(x));
        List<double> optima = [];
        SdpBatch.Run(
            Enumerable.Range(0, 20),
            () => model.Compile(),
            (solver, k, cancellation) =>
            {
                solver.Set(cost, [1.0, k, k, 1]);
                return solver.Solve(cancellation).PrimalObjective;
            },
            item => optima.Add(item.Result),
            new BatchOptions { Workers = 2, Ordered = true });
        Assert.That(optima.ToArray(), Is.EqualTo(Enumerable.Range(0, 20).Select(k => 1.0 - k).ToArray()).Within(1e-5));
    }

    [Test]
    public void TheCacheKeepsItsSolverOnlyWhileThePatternStays()
    {
        static SdpProblem Planted(int order, int seed) =>
            PlantedProblem.Generate(new PlantedOptions { Order = order, Seed = seed }).Problem;
        using var cache = new SolverCache();
        var first = cache.GetSolver(Planted(5, 1));
        Assert.That(cache.GetSolver(Planted(5, 2)), Is.SameAs(first));
        Assert.That(cache.GetSolver(Planted(6, 2)), Is.Not.SameAs(first));
        Assert.That(() => first.Solve(), Throws.TypeOf<ObjectDisposedException>());
    }
}
