using static FastTsallis.Cli.Summary;

namespace FastTsallis.Cli;

/// <summary>CSDP's progress and result lines, word for word where its callers parse them.</summary>
internal sealed class CsdpReport(TextWriter writer) : IIterationObserver
{
    public void OnIteration(in IterationInfo info)
    {
        writer.WriteLine(
            $"Iter: {info.Iteration,2} Ap: {Scientific(info.PrimalStep, 2)} Pobj: {Scientific(info.PrimalObjective, 7),14} " +
            $"Ad: {Scientific(info.DualStep, 2)} Dobj: {Scientific(info.DualObjective, 7),14} ");
        writer.Flush();
    }

    public void WriteResult(in SolveResult result, CsdpMeasures measures, int code)
    {
        string residual = Scientific(result.CertificateError, 5);
        writer.WriteLine(code switch
        {
            0 => "Success: SDP solved",
            1 => "Declaring primal infeasibility.\nSuccess: SDP is primal infeasible\n" +
                $"Certificate of primal infeasibility: a'*y=-1.00000e+00, ||A'(y)-Z||={residual}",
            2 => "Declaring dual infeasibility.\nSuccess: SDP is dual infeasible\n" +
                $"Certificate of dual infeasibility: tr(CX)=1.00000e+00, ||A(X)||={residual}",
            3 => "Partial Success: SDP solved with reduced accuracy",
            4 => "Maximum iterations reached. \nFailure: return code is 4 ",
            _ => $"{result.Message ?? "Stopped."} \nFailure: return code is {code} ",
        });
        if (!result.Status.IsInfeasible())
        {
            writer.WriteLine($"Primal objective value: {Scientific(result.PrimalObjective, 7)} ");
            writer.WriteLine($"Dual objective value: {Scientific(result.DualObjective, 7)} ");
            writer.WriteLine($"Relative primal infeasibility: {Scientific(measures.Primal, 2)} ");
            writer.WriteLine($"Relative dual infeasibility: {Scientific(measures.Dual, 2)} ");
            writer.WriteLine($"Real Relative Gap: {Scientific(result.Errors.ObjectiveGap, 2)} ");
            writer.WriteLine($"XZ Relative Gap: {Scientific(measures.Gap, 2)} ");
            writer.WriteLine($"DIMACS error measures: {result.Errors.Format(decimals: 2)}");
        }
    }
}
