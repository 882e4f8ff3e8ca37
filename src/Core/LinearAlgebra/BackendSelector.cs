using FastTsallis.Native;

namespace FastTsallis.LinearAlgebra;

/// <summary>Decides whether a solver uses OpenBLAS, and holds it at one thread while it does.</summary>
internal static class BackendSelector
{
    /// <exception cref="BackendUnavailableException">
    /// OpenBLAS was demanded, or its file was named, and it cannot be used.
    /// </exception>
    public static bool UseOpenBlas(Backend requested, int largestOrder, int schurOrder)
    {
        if (requested == Backend.Managed)
        {
            return false;
        }

        // A file that the user named is tried at any size, so that a mistake in its name shows at once.
        bool required = requested == Backend.OpenBlas || OpenBlasLoader.NamedFile is not null;
        bool wanted = requested == Backend.OpenBlas || NativeRouting.RepaysLoading(largestOrder, schurOrder);
        return (required || wanted) && Accept(OpenBlasLoader.Shared, required) && wanted;
    }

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
