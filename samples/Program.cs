using System.Globalization;

namespace FastTsallis.Samples;

internal static class Program
{
    private const int Seeds = 20;

    private const string Usage = """
        Usage: dotnet run --project samples -- SAMPLE

          correlation [LOSS...]  repair a correlation matrix, giving up LOSS in distance (default 0.3)
          completion             fill in a low-rank matrix
          network [PENALTY...]   infer a graph, with this penalty on its edges (default 0.12)
          control                design a regulator again and again as the plant drifts
          warm-starts            count warm and cold iterations after a 1% change in each sample's data
        """;

    public static int Run(string[] args, TextWriter output, TextWriter errors, int seeds = Seeds)
    {
        var tables = args switch
        {
            ["correlation", .. var rest] => Sweep(rest, 0.3)?.Select(loss => CorrelationRepair.Run(seeds, loss)),
            ["completion"] => [MatrixCompletion.Run(seeds)],
            ["network", .. var rest] => Sweep(rest, 0.12)?.Select(penalty => NetworkInference.Run(seeds, penalty)),
            ["control"] => [ControlLoop.Run(steps: 10 * seeds, deadline: TimeSpan.FromMilliseconds(250))],
            ["warm-starts"] => [WarmStarts.Run(seeds)],
            _ => null,
        };
        if (tables is null)
        {
            errors.WriteLine(Usage);
            return 2;
        }

        try
        {
            foreach (var table in tables)
            {
                output.WriteLine(table);
            }

            return 0;
        }
        catch (InvalidOperationException failure)
        {
            errors.WriteLine(failure.Message);
            return 1;
        }
    }

    private static int Main(string[] args) => Run(args, Console.Out, Console.Error);

    /// <summary>The positive numbers given, the default if there are none, or null if one is not a positive number.</summary>
    private static double[]? Sweep(string[] words, double standard)
    {
        double[] values =
            Array.ConvertAll(words, word => double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : 0);
        return values is [] ? [standard] : values.All(value => value > 0 && double.IsFinite(value)) ? values : null;
    }
}
