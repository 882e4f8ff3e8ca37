using FastTsallis.Native;

namespace FastTsallis.LinearAlgebra;

/// <summary>Decides whether a solver uses OpenBLAS, and holds it at one thread while it does.</summary>
internal static class BackendSelector
{
    /// <exception cref="BackendUnavailableException">OpenBLAS was demanded and cannot be used.</exception>
    public static bool UseOpenBlas(Backend requested, int largestOrder, int schurOrder) =>
        (requested == Backend.OpenBlas || (requested == Backend.Auto && NativeRouting.RepaysLoading(largestOrder, schurOrder)))
        && Accept(OpenBlasLoader.Shared, required: requested == Backend.OpenBlas);

    /// <summary>Why a file that the user named is of no use. It is tried at any size, so that a mistake shows at once.</summary>
    public static string? Warning(Backend requested) =>
        requested == Backend.Auto && OpenBlasLoader.NamedFile is not null && OpenBlasLoader.Shared.Failure is { } failure
            ? $"The managed kernels are used instead of OpenBLAS. {failure}"
            : null;

    /// <summary>Whether a search found the library. Throws if it did not and the library is required.</summary>
    public static bool Accept(OpenBlasSearch search, bool required) =>
        search.Library is not null || (required ? throw new BackendUnavailableException(search.Failure!) : false);

    public static Lease Enter(bool useOpenBlas)
    {
        OpenBlas? library = useOpenBlas ? OpenBlasLoader.Shared.Library : null;
        library?.Enter();
        return new Lease(library);
    }

    public readonly struct Lease(OpenBlas? library) : IDisposable
    {
        public void Dispose() => library?.Exit();
    }
}
