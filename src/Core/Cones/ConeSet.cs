using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>All the cones as one. See <see cref="Cone"/> for the operations.</summary>
internal sealed class ConeSet : IScaling, IParallelWork
{
    // Waking other threads repays itself from about this many cycles of work.
    private const double ParallelCost = 30_000;

    private readonly Cone[] cones;
    private readonly Scratch[] scratch;
    private readonly WorkerTeam team;
    private readonly StopSignal stop;
    private readonly WeightRule weights;
    private readonly WorkVector spectrum;
    private readonly Steps[] results;
    private readonly bool parallel;
    private Job job;

    public ConeSet(ConeContext context, SolverOptions options, bool useOpenBlas, WorkerTeam team, StopSignal stop)
    {
        Cliques = context.Cliques;
        weights = context.Weights;
        this.team = team;
        this.stop = stop;
        cones = ConeChoice.Create(context, options, out int largestEigenproblem);
        results = new Steps[cones.Length];
        spectrum = context.Workspace.Vector(weights.Method == WeightMethod.Exact ? context.Form.Layout.Degree : 0);
        scratch = new Scratch[team.Size];
        for (int worker = 0; worker < scratch.Length; worker++)
        {
            var dense = new DenseAlgebra(context.Workspace, useOpenBlas, largestEigenproblem, worker == 0 ? team : null);
            dense.ShouldStop = () => stop.IsSet;
            scratch[worker] = new Scratch(context.Workspace, context.Form, dense);
        }

        // A block that outweighs the others does better with the whole team inside its own products.
        double largest = 0;
        foreach (var cone in cones)
        {
            Cost += cone.Cost;
            SchurCost += cone.SchurCost;
            largest = Math.Max(largest, cone.Cost);
        }

        bool balanced = largest < 0.7 * Cost || largest < 20 * ParallelCost;
        parallel = team.Size > 1 && cones.Length > 1 && Cost > ParallelCost && balanced;
    }

    private enum Operation
    {
        Factor,
        Scale,
        Weigh,
        Assemble,
        Respond,
        Predict,
        Aim,
        Correct,
        Refine,
        StepToBoundary,
    }

    public Cliques Cliques { get; }

    /// <inheritdoc cref="Cone.Cost"/>
    public double Cost { get; }

    public double SchurCost { get; }

    /// <summary>The calling thread's dense algebra, which spreads large operations over the team.</summary>
    public DenseAlgebra Dense => scratch[0].Dense;

    public void Load()
    {
        foreach (var cone in cones)
        {
            cone.Load();
        }
    }

    public bool Factor() => Run(new Job(Operation.Factor)).Primal > 0;

    public bool Scale() => Run(new Job(Operation.Scale)).Primal > 0;

    /// <summary>Forms F = T S⁻¹ and returns tr T, given the gap and an estimate of that trace.</summary>
    public double Weigh(double gap, double traceEstimate)
    {
        double mu = gap / traceEstimate, trace = 0;
        if (weights.Method == WeightMethod.Exact)
        {
            int written = 0;
            foreach (var cone in cones)
            {
                written += cone.Spectrum(spectrum.Span[written..], scratch[0]);
            }

            mu = weights.FindMu(spectrum, gap);
        }

        Run(new Job(Operation.Weigh) { Target = mu });
        foreach (var result in results)
        {
            trace += result.Primal;
        }

        return trace;
    }

    public void AddToSchur(SchurMatrix schur)
    {
        foreach (var cone in cones)
        {
            job = new Job(Operation.Assemble) { Cone = cone, Schur = schur };
            if (team.Size > 1 && cone.SchurCost > ParallelCost)
            {
                team.Run(this, cone.SchurPieces);
                continue;
            }

            for (int piece = 0; piece < cone.SchurPieces && (cone.SchurCost < ParallelCost || !stop.IsSet); piece++)
            {
                cone.AddToSchur(piece, schur, scratch[0]);
            }
        }
    }

    public void Respond(WorkVector change, WorkVector response) =>
        Run(new Job(Operation.Respond) { Input = change, Output = response });

    public void Predict() => Run(new Job(Operation.Predict));

    public void Aim(double target, double secondOrder, WorkVector aim) =>
        Run(new Job(Operation.Aim) { Target = target, SecondOrder = secondOrder, Output = aim });

    public void Correct(double target) => Run(new Job(Operation.Correct) { Target = target });

    public void Refine(WorkVector change) => Run(new Job(Operation.Refine) { Input = change });

    /// <summary>The steps that go the given fraction of the way to the boundary, or are full if they can be.</summary>
    public Steps StepLengths(double fraction, double precision)
    {
        double limit = 1 / fraction;
        var search = new BoundarySearch(Ceiling: 1.01 * limit, precision);
        var boundary = Run(new Job(Operation.StepToBoundary) { Limits = new(limit, limit), Search = search });
        return new(
            boundary.Primal < limit ? fraction * boundary.Primal : 1,
            boundary.Dual < limit ? fraction * boundary.Dual : 1);
    }

    void IParallelWork.Run(int item, int worker)
    {
        if (job.Cone is not { } cone || job.Schur is null)
        {
            results[item] = Apply(cones[item], scratch[worker]);
        }
        else if (!stop.IsSet)
        {
            // The later panels are the longer ones, so they go first.
            cone.AddToSchur(cone.SchurPieces - 1 - item, job.Schur, scratch[worker]);
        }
    }

    /// <summary>Runs a job on every cone and returns the least of their results.</summary>
    private Steps Run(in Job next)
    {
        job = next;
        if (parallel)
        {
            team.Run(this, cones.Length);
        }

        for (int i = 0; i < cones.Length; i++)
        {
            // Taken in turn, most cones need only confirm the steps that the earlier ones allow.
            results[i] = parallel ? results[i] : Apply(cones[i], scratch[0]);
            job.Limits = Steps.Min(job.Limits, results[i]);
        }

        return job.Limits;
    }

    private Steps Apply(Cone cone, Scratch own)
    {
        switch (job.Operation)
        {
            case Operation.Factor:
                return new(cone.Factor(own) ? 1 : 0, 0);
            case Operation.Scale:
                return new(cone.Scale(own) ? 1 : 0, 0);
            case Operation.Weigh:
                return new(cone.Weigh(job.Target, own), 0);
            case Operation.StepToBoundary:
                return cone.StepToBoundary(job.Limits, job.Search, own);
            case Operation.Respond:
                cone.Respond(job.Input, job.Output, own);
                break;
            case Operation.Predict:
                cone.Predict(own);
                break;
            case Operation.Aim:
                cone.Aim(job.Target, job.SecondOrder, job.Output, own);
                break;
            case Operation.Correct:
                cone.Correct(job.Target, own);
                break;
            case Operation.Refine:
                cone.Refine(job.Input, own);
                break;
        }

        return default;
    }

    private record struct Job(Operation Operation)
    {
        public double Target { get; init; }

        public double SecondOrder { get; init; }

        public WorkVector Input { get; init; }

        public WorkVector Output { get; init; }

        public Steps Limits { get; set; } = new(1, 1);

        public BoundarySearch Search { get; init; }

        public Cone? Cone { get; init; }

        public SchurMatrix? Schur { get; init; }
    }
}
