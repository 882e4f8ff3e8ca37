using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Tests.Native;

namespace FastTsallis.Tests.LinearAlgebra;

/// <summary>A way to do the arithmetic.</summary>
public enum Engine
{
    Bits128,
    Bits256,
    Bits512,
    OpenBlas,
    ThreeThreads,
}

/// <summary>Runs a fixture's tests once on each engine that this machine has.</summary>
[TestFixtureSource(typeof(AlgebraFixture), nameof(Engines))]
public abstract class AlgebraFixture(Engine engine)
{
    private protected const int MaxEigenOrder = 210;

    private Workspace? workspace;
    private WorkerTeam? team;
    private BackendSelector.Lease lease;

    public static IEnumerable<Engine> Widths => Enum.GetValues<Engine>().Where(width =>
        width == Engine.Bits128
        || (width == Engine.Bits256 && Lanes256.IsSupported)
        || (width == Engine.Bits512 && Lanes512.IsSupported));

    public static IEnumerable<Engine> Engines => [.. Widths, Engine.OpenBlas, Engine.ThreeThreads];

    private protected DenseAlgebra Algebra { get; private set; } = null!;

    /// <summary>Every size up to two of the highest strips, and sizes that cross each block boundary.</summary>
    private protected static IEnumerable<int> Orders => [.. Enumerable.Range(0, 51), 64, 127, 128, 129, 203];

    [OneTimeSetUp]
    public void CreateAlgebra()
    {
        // OpenBLAS takes even the smallest sizes here, so that its bindings are tested on them all.
        NativeRouting routing = engine == Engine.OpenBlas ? new(OpenBlasForTests.Require(), 2, 1, 1) : NativeRouting.Never;
        KernelSet kernels = KernelsOf(engine);
        lease = BackendSelector.Enter(engine == Engine.OpenBlas);
        team = engine == Engine.ThreeThreads ? new WorkerTeam(3) : null;
        workspace = new Workspace();
        Algebra = new DenseAlgebra(workspace, kernels, routing, MaxEigenOrder, team);
        workspace.Commit();
    }

    [OneTimeTearDown]
    public void DisposeAlgebra()
    {
        lease.Dispose();
        team?.Dispose();
        workspace?.Dispose();
    }

    internal static KernelSet KernelsOf(Engine engine) => engine switch
    {
        Engine.Bits128 => new KernelSet<Lanes128>(),
        Engine.Bits256 => new KernelSet<Lanes256>(),
        Engine.Bits512 => new KernelSet<Lanes512>(),
        _ => KernelSet.Widest,
    };
}
