using System.Diagnostics;
using FastTsallis.Modeling;

namespace FastTsallis.Samples;

/// <summary>
/// Designs a linear-quadratic regulator each time the plant [A B] is identified again. The plant is a parameter, so the loop
/// compiles nothing, starts warm, keeps a deadline and allocates nothing. The Riccati equation checks the gain.
/// </summary>
internal static class ControlLoop
{
    private const int States = 8;
    private const int Inputs = 3;

    /// <summary>X is the steady covariance of the states and inputs under unit noise, and its trace is the cost.</summary>
    public static Formulation Formulate(Matrix plant)
    {
        var model = new Model();
        var x = model.Psd(States + Inputs);
        var f = model.Parameter(plant.ToArray());
        model.Add(x[..States, ..States] - f * x * f.T >> Expression.Identity(States));
        model.Minimize(x.Trace());
        return new Formulation(model, f, x);
    }

    public static Table Run(int steps, TimeSpan deadline)
    {
        var random = new Random(1);
        var nominal = Draw(random);
        var plants = Enumerable.Range(0, steps).Select(_ => nominal.Drifted(random)).ToList();
        var table = new Table(
            $"Regulator for a plant identified {steps} times with 1% error; means a step",
            "Iterations", "Microseconds", "Bytes", "Error of gain", "Share late");
        Follow(table, "Cold start", nominal, plants, deadline, solver => solver.Solve());
        Follow(table, "Warm start", nominal, plants, deadline, solver => solver.SolveWarm());
        foreach (var plant in plants)
        {
            var (start, bytes) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
            var (gain, iterations) = Riccati(plant, tolerance: 1e-7);
            var (time, allocated) = (Stopwatch.GetElapsedTime(start), GC.GetAllocatedBytesForCurrentThread() - bytes);
            double error = GainError(gain, plant);
            table.Add("Riccati iteration", iterations, time.TotalMicroseconds, allocated, error, time > deadline ? 1 : 0);
        }

        return table;
    }

    /// <summary>A plant near the edge of stability.</summary>
    public static Matrix Draw(Random random) => random.Gaussian(States, States + Inputs) / Math.Sqrt(States);

    private static void Follow(
        Table table, string method, Matrix nominal, List<Matrix> plants, TimeSpan deadline, Func<ModelSolver, SolveResult> solve)
    {
        var (model, f, x) = Formulate(nominal);
        using var solver = model.Compile(new SolverOptions { TimeLimit = deadline });
        double[,] covariance = new double[x.Rows, x.Columns];
        bool Step(double[,] plant, out SolveResult result)
        {
            solver.Set(f, plant);
            result = solve(solver);

            // An answer that is late or doubtful is not used: the last good one stays in force.
            bool isGood = result.Status is SolveStatus.Optimal or SolveStatus.NearOptimal;
            if (isGood)
            {
                solver.CopyValue(x, covariance);
            }

            return isGood;
        }

        // The first solves also compile the code, which can take longer than the deadline.
        solver.Reserve();
        for (int attempt = 0; attempt < 10; attempt++)
        {
            Step(nominal.ToArray(), out _);
        }

        foreach (var plant in plants)
        {
            double[,] identified = plant.ToArray();
            var (start, bytes) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
            bool isGood = Step(identified, out var result);
            var (time, allocated) = (Stopwatch.GetElapsedTime(start), GC.GetAllocatedBytesForCurrentThread() - bytes);
            double error = GainError(Gain(covariance.ToMatrix()), plant);
            table.Add(method, result.Iterations, time.TotalMicroseconds, allocated, error, isGood ? 0 : 1);
        }
    }

    private static Matrix Gain(Matrix x) => x.SubMatrix(States, Inputs, 0, States) * x.SubMatrix(0, States, 0, States).Inverse();

    private static double GainError(Matrix gain, Matrix plant) => gain.RelativeError(Riccati(plant, tolerance: 1e-13).Gain);

    private static (Matrix Gain, int Iterations) Riccati(Matrix plant, double tolerance)
    {
        var (a, b) = (plant.SubMatrix(0, States, 0, States), plant.SubMatrix(0, States, States, Inputs));
        var cost = Numerics.Identity(States);
        for (int iteration = 1; iteration <= 10_000; iteration++)
        {
            var gain = -(Numerics.Identity(Inputs) + b.Transpose() * cost * b).Solve(b.Transpose() * cost * a);
            var closed = a + b * gain;
            var next = Numerics.Identity(States) + gain.Transpose() * gain + closed.Transpose() * cost * closed;
            if (cost.RelativeError(next) < tolerance)
            {
                return (gain, iteration);
            }

            cost = next;
        }

        throw new InvalidOperationException("The Riccati iteration did not converge.");
    }
}
