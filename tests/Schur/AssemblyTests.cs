using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Schur;
using FastTsallis.Standard;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Schur;

public class AssemblyTests
{
    /// <summary>Solving with the assembled matrix must undo a product with the plain Hₖₗ = tr(Aₖ X Aₗ S⁻¹).</summary>
    [Test]
    public void EveryFormulaMatchesThePlainSchurMatrix(
        [Values(9, 24, 70)] int order, [Values(5, 19)] int constraints, [Range(0, 2)] int seed)
    {
        var random = new Random(seed);
        var matrices = Enumerable.Range(seed, constraints).Select(k => Constraint(k % 6, order, random)).ToArray();
        var root = Matrix<double>.Build.Random(order, order, seed);
        var x = root * root.Transpose() + Matrix<double>.Build.DenseIdentity(order);
        var s = Matrix<double>.Build.DenseDiagonal(order, order, i => 1 + i % 3)
            + matrices[0] / (2 * matrices[0].FrobeniusNorm());
        var responses = matrices.Select(a => x * a * s.Inverse()).ToArray();
        var plain = Matrix<double>.Build.Dense(
            constraints, constraints, (k, l) => matrices[k].PointwiseMultiply(responses[l]).RowSums().Sum());
        double[] y = [.. Enumerable.Range(1, constraints).Select(k => Math.Sin(k))];
        double[] product = (plain * Vector<double>.Build.Dense(y)).ToArray();

        Solve(matrices, x, s, product);
        Assert.That(product, Is.EqualTo(y).Within(1e-7));
    }

    // One entry, a few, a full row and column, a scaled diagonal, rank one, and dense.
    private static Matrix<double> Constraint(int shape, int order, Random random)
    {
        int first = random.Next(order), second = random.Next(order);
        double[] v = [.. Enumerable.Range(0, order).Select(i => i % 2 == first % 2 ? 1 + random.NextDouble() : 0)];
        var half = Matrix<double>.Build.Dense(
            order, order, (i, j) => shape == 4 ? v[i] * v[j] : random.NextDouble() * (IsInPattern(i, j) ? 1 : 0));
        return half + half.Transpose();

        bool IsInPattern(int i, int j) => shape switch
        {
            0 => i == first && j == second,
            1 => random.Next(order * order) < 4 || (i == second && j == first),
            2 => i == first,
            3 => i == j,
            _ => true,
        };
    }

    private static void Solve(Matrix<double>[] matrices, Matrix<double> x, Matrix<double> s, double[] rightHandSide)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, x.RowCount);
        foreach (var a in matrices)
        {
            var upper = a.EnumerateIndexed().Where(e => e.Item1 <= e.Item2 && e.Item3 != 0);
            builder.AddConstraint(0, [.. upper.Select(e => new MatrixEntry(0, e.Item1, e.Item2, e.Item3))]);
        }

        using var workspace = new Workspace();
        using var team = new WorkerTeam(1);
        var reduction = new Reduction(new ProblemValues(builder.Build()), reduce: false);
        var options = new SolverOptions { Direction = SearchDirection.Hkm };
        var stop = new StopSignal();
        var (form, iterate) = (reduction.Form, new Point(workspace, reduction.Form));
        var context = new ConeContext(workspace, form, new Cliques(), new WeightRule(options), iterate, iterate);
        var cones = new ConeSet(context, options, false, team, stop);
        var schur = new SchurSystem(workspace, form, cones, new PhaseClock(false), stop);
        workspace.Commit();
        reduction.TryLoad();
        cones.Load();
        x.ToColumnMajorArray().CopyTo(iterate.X);
        for (int slot = 0; slot < form.Layout.SlotCount; slot++)
        {
            iterate.S[slot] = s[form.Layout.Rows[slot], form.Layout.Columns[slot]];
        }

        Assert.That(cones.Factor() && cones.Scale() && schur.Factor(), Is.True);
        schur.Solve(rightHandSide, []);
    }
}
