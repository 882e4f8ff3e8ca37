using FastTsallis.Careful;
using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Standard;

namespace FastTsallis.Tests.Careful;

public class PreciseIterationTests
{
    [Test]
    public void AloneItSolvesEveryConeFromAColdStart([Range(1, 5)] int seed)
    {
        var planted = new HiddenFace(seed, everyCone: true);
        var reduction = new Reduction(new ProblemValues(planted.Problem), reduce: true);
        Assert.That(reduction.TryLoad());
        var form = reduction.Form;
        using var workspace = new Workspace();
        var (point, iteration) = (new Point(workspace, form), new PreciseIteration(workspace, form, new StopSignal()));
        workspace.Commit();

        // The last row is a sum of two others.
        bool[] dependent = [.. Enumerable.Range(1, form.RowCount).Select(row => row == form.RowCount)];
        StartingPoint.Cold(form, point, enlargement: 1);
        Assert.That(iteration.Start(point));
        for (int step = 0; step < 45 && iteration.Step(dependent) is not null; step++)
        {
            // The step at which the digits run out depends on the vector width.
            iteration.RoundTo(point);
        }

        double objective = form.B.Zip(point.Y.ToArray(), (b, y) => b * y).Sum();
        Assert.That(objective, Is.EqualTo(planted.Optimum).Within(1e-4));
    }
}
