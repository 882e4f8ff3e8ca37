namespace FastTsallis.Cli.Experiments;

/// <summary>Planted problems of rank n/2 that differ only in their seed.</summary>
/// <param name="Order">The order n.</param>
/// <param name="Spectrum">The eigenvalues of the planted X.</param>
/// <param name="IsUnique">
/// Whether there are enough constraints for a unique optimum, or only r(r+1)/4, which leaves a face.
/// </param>
/// <param name="Condition">The heavy tail's condition number, if not the usual one.</param>
internal sealed record Family(int Order, PlantedSpectrum Spectrum, bool IsUnique, double? Condition = null)
{
    /// <summary>The paper's q, in every experiment that does not vary it.</summary>
    public const double Q = 1.5;

    public string Optimum => IsUnique ? "unique" : "face";

    public string SpectrumName => NameOf(Spectrum);

    public static string NameOf(PlantedSpectrum spectrum) =>
        spectrum == PlantedSpectrum.HeavyTail ? "heavy-tail" : spectrum.ToString().ToLowerInvariant();

    /// <summary>The paper does not give the number of constraints, so every experiment tries both kinds of optimum.</summary>
    public static Family[] Grid(int[] orders, params PlantedSpectrum[] spectra) =>
    [
        .. from unique in (bool[])[true, false]
           from spectrum in spectra
           from order in orders
           select new Family(order, spectrum, unique),
    ];

    /// <summary>The solver on the paper's path: no cap on the weights, and the Nesterov–Todd direction.</summary>
    public static SolverOptions PaperPath(double eta) => new()
    {
        Barrier = new TsallisBarrier(Q, eta),
        StiffeningLimit = double.PositiveInfinity,
        Direction = SearchDirection.NesterovTodd,
    };

    public PlantedProblem Generate(int seed) => PlantedProblem.Generate(new PlantedOptions
    {
        Order = Order,
        Spectrum = Spectrum,
        ConditionNumber = Condition,
        ConstraintCount = IsUnique ? null : Order / 2 * (Order / 2 + 1) / 4,
        Seed = seed,
    });
}
