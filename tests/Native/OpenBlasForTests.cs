using FastTsallis.Native;

namespace FastTsallis.Tests.Native;

internal static class OpenBlasForTests
{
    /// <summary>The library. Without it the test is skipped, or fails if FASTTSALLIS_REQUIRE_OPENBLAS is 1.</summary>
    public static OpenBlas Require()
    {
        (OpenBlas? library, string? failure) = OpenBlasLoader.Shared;
        bool required = Environment.GetEnvironmentVariable("FASTTSALLIS_REQUIRE_OPENBLAS") == "1";
        return library ?? throw (required ? new InvalidOperationException(failure) : (Exception)new IgnoreException(failure!));
    }
}
