using static FastTsallis.Cli.Summary;

namespace FastTsallis.Cli;

/// <summary>Prints a row for each iteration as it ends.</summary>
internal sealed class IterationTable(TextWriter writer) : IIterationObserver
{
    private bool hasHeading;

    public void OnIteration(in IterationInfo info)
    {
        if (!hasHeading)
        {
            writer.WriteLine("iter  primal objective    dual objective  p.infeas  d.infeas       gap  p.step  d.step   seconds");
            hasHeading = true;
        }

        var errors = info.Errors;
        string mode = info.Mode switch { IterationMode.Careful => "  careful", IterationMode.Centering => "  centring", _ => "" };
        writer.WriteLine(
            $"{info.Iteration,4}{Scientific(info.PrimalObjective, 8),18}{Scientific(info.DualObjective, 8),18}" +
            $"{Scientific(errors.PrimalResidual, 1),10}{Scientific(errors.DualResidual, 1),10}" +
            $"{Scientific(errors.Complementarity, 1),10}{info.PrimalStep,8:F3}{info.DualStep,8:F3}" +
            $"{info.Elapsed.TotalSeconds,10:F3}{mode}");
    }
}
