using System.Globalization;

namespace FastTsallis;

/// <summary>A problem needs more memory than the process can have. Thrown before that memory is allocated.</summary>
public sealed class ProblemTooLargeException : Exception
{
    internal ProblemTooLargeException(long requiredBytes, long availableBytes)
        : base(Describe(requiredBytes, availableBytes)) => RequiredBytes = requiredBytes;

    /// <summary>A lower bound on the memory that the problem needs.</summary>
    public long RequiredBytes { get; }

    private static string Describe(long required, long available) =>
        $"The problem is too large: it needs at least {Amount(required)} of memory, " + (required > available
            ? $"and this process can use {Amount(available)}."
            : "which could not be allocated (one matrix holds at most 2,147,483,647 values).");

    private static string Amount(long bytes) => bytes >= 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:N1} GB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:N1} MB");
}
