using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Block sizes, and the layout of the scratch memory that follows from them: one strip, then one block.</summary>
internal static class Blocking
{
    /// <summary>The rows of the highest strip at any width.</summary>
    public const int StripRows = 24;

    /// <summary>A strip this deep, of twelve rows, takes 24 kB of the first-level cache.</summary>
    public const int Depth = 256;

    /// <summary>A block of this many columns takes under 512 kB of the second-level cache.</summary>
    public const int Columns = 240;

    /// <summary>The largest triangle that a kernel takes. Larger ones are halved first.</summary>
    public const int Triangle = 128;

    public const int StripLength = StripRows * Depth;

    public const int ScratchLength = StripLength + (Depth + 4) * Columns;

    /// <summary>A step of at most <paramref name="limit"/>, in whole tiles, that cuts a length into nearly equal parts.</summary>
    [MethodImpl(Compile.Inline)]
    public static nint EvenStep(nint length, nint limit)
    {
        if (length <= limit)
        {
            return limit;
        }

        nint parts = (length + limit - 1) / limit;
        return ((length + parts - 1) / parts + 3) & ~3;
    }
}
