using FastTsallis.Formats;

namespace FastTsallis.Tests.Formats;

public class CbfSolvingTests
{
    private const string Inequalities = "CON|2 1|L+ 2|ACOORD|2|0 0 1|1 0 ";

    [Test]
    public void BothFormsOfAFileGiveItsOptimumAndItsVariables()
    {
        var file = ProblemFile.Load(CbfText.MixedPath);
        var (result, solution) = Solve(file.Problem);
        Assert.That(file.IsDualized, Is.True);
        Assert.That(file.ToStated(result).PrimalObjective, Is.EqualTo(CbfText.MixedOptimum).Within(1e-5));
        foreach (var point in new[] { file.ToStated(solution), Solve(file.Stated).Solution })
        {
            double[] x = [.. point.X(0), .. point.X(1), .. point.X(2), .. point.X(3), .. point.X(4)];
            Assert.That(x, Is.EqualTo(new[] { 3, 5, 2, 1, 2, -1.5, 0, 0.5, -0.5, -0.5, 0.5 }).Within(1e-4));
            Assert.That(SolutionChecker.Check(file.Stated, point, 1e-6).Status, Is.EqualTo(SolveStatus.Optimal));
        }
    }

    [TestCase("MIN", "-1|BCOORD|1|0 -1", SolveStatus.PrimalInfeasible)]
    [TestCase("MAX", "-1|BCOORD|1|0 -1", SolveStatus.PrimalInfeasible)]
    [TestCase("MIN", "2|OBJACOORD|1|0 -1", SolveStatus.DualInfeasible)]
    [TestCase("MAX", "2|OBJACOORD|1|0 1", SolveStatus.DualInfeasible)]
    public void InfeasibilityIsReportedInTheFilesOwnTerms(string sense, string rest, SolveStatus expected)
    {
        var file = CbfText.Load($"VER|1|OBJSENSE|{sense}|VAR|1 1|F 1|{Inequalities}{rest}");
        var (result, ray) = Solve(file.Problem);
        Assert.That((file.IsDualized, file.ToStated(result).Status), Is.EqualTo((true, expected)));
        Assert.That(SolutionChecker.Check(file.Stated, file.ToStated(ray)).Status, Is.EqualTo(expected));
    }

    [Test]
    public void EveryFormOfARandomProgramHasOneOptimum([Range(1, 30)] int seed)
    {
        var program = RandomProgram(new Random(seed));
        StandardForm stated = new(program), dual = new(program.Dual());
        var (result, solution) = Solve(stated.Problem);
        Assert.That(
            SolutionChecker.Check(dual.Problem, dual.FromDual(stated, solution), 1e-5).Status, Is.EqualTo(SolveStatus.Optimal));
        var fromDual = stated.FromDual(dual, Solve(dual.Problem).Solution);
        Assert.That(SolutionChecker.Check(stated.Problem, fromDual, 1e-5).Status, Is.EqualTo(SolveStatus.Optimal));
        SdpProblem[] forms = [dual.Problem, SdpaFormat.Reformulate(dual.Problem), CbfText.Parse(CbfText.Print(stated.Problem))];
        foreach (var form in forms)
        {
            Assert.That(Solve(form).Result.PrimalObjective, Is.EqualTo(result.PrimalObjective).Within(1e-4));
        }
    }

    [Test]
    public void AHermitianBlockIsWrittenAsARealOneWithTheSameOptimum()
    {
        // The smallest eigenvalue of [1, 3 + 4i; 3 − 4i, 1] is −4.
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.HermitianPsd, 2);
        builder.AddObjectiveBlock(0, [1, 0, 3, 4, 3, -4, 1, 0]);
        builder.AddConstraint(1, new MatrixEntry(0, 0, 0, 1), new MatrixEntry(0, 1, 1, 1));
        Assert.That(Solve(CbfText.Parse(CbfText.Print(builder.Build()))).Result.PrimalObjective, Is.EqualTo(-4).Within(1e-6));
    }

    private static (SolveResult Result, Solution Solution) Solve(SdpProblem problem)
    {
        using var solver = new SdpSolver(problem);
        return (solver.Solve(), solver.CopySolution());
    }

    /// <summary>Has every kind of cone on each side, and b and c that make the cones' centres strictly feasible.</summary>
    private static ConicProgram RandomProgram(Random random)
    {
        Cone[] Cones() => [.. Enum.GetValues<ConeKind>().Select(kind => new Cone(kind, random.Next(2, 5)))];
        static List<(Element At, Cone Cone)> Elements(Cone[] cones) =>
            [.. cones.SelectMany(
                (cone, k) => cone.Elements().Select(element => (new Element(k, element.Row, element.Column), cone)))];

        Cone[] variables = Cones(), constraints = Cones();
        int direction = random.Next(2) * 2 - 1;
        List<(Element At, Cone Cone)> rows = Elements(constraints), columns = Elements(variables);
        double[] b = [.. rows.Select(row => Centre(row.Cone, row.At))];
        double[] c = [.. columns.Select(column => Centre(column.Cone.Dual, column.At))];
        List<Term> terms = [];
        foreach (var (i, row) in rows.Index())
        {
            var coupled = columns.Index().Where(column => !(row.Cone.Block.IsMatrix && column.Item.Cone.Block.IsMatrix));
            foreach (var (j, column) in coupled)
            {
                double value = 2 * random.NextDouble() - 1;
                terms.Add(new Term(row.At, column.At, value));
                b[i] -= value * Centre(column.Cone, column.At);
                c[j] += value * Centre(row.Cone.Dual, row.At);
            }
        }

        terms.AddRange(rows.Select((row, i) => new Term(row.At, Element.None, b[i])));
        terms.AddRange(columns.Select((column, j) => new Term(Element.None, column.At, direction * c[j])));
        var sense = direction > 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        return new ConicProgram(sense, random.NextDouble(), variables, constraints, [.. terms]).WithBlockVariables();
    }

    private static double Centre(Cone cone, Element at) => cone.Kind switch
    {
        ConeKind.Zero => 0,
        ConeKind.Quadratic => at.Row == 0 ? 1 : 0,
        ConeKind.RotatedQuadratic => at.Row <= 1 ? 1 : 0,
        _ => at.Row == at.Column ? cone.Sign : 0,
    };
}
